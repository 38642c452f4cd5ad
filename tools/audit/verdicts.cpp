#include "tools/audit/verdicts.hpp"

#include "invariants/check_laws.hpp"
#include "tools/system/parallel.hpp"
#include "tools/system/terminal.hpp"

namespace starmerge {

Violations check_laws_in_parallel(const Warehouse<Code>& left, const Warehouse<Code>& right,
                                  const Warehouse<Code>& merged, const Options& options,
                                  Dictionary& dictionary) {
  ExactArithmetic numbers(dictionary);
  show_progress("Checking: tracing each row from the inputs");
  const Trial<Code> trial = trace(left, right, merged, options, numbers);
  std::array<Violations, single_run_laws.size()> by_law;
  parallel_for(
      by_law.size(),
      [&](std::size_t i) {
        show_progress("Checking " + std::string(name_of(single_run_laws.at(i))));
        by_law.at(i) = check_law(single_run_laws.at(i), trial, numbers);
      },
      checks_only_read(options) ? core_count() : 1);
  Violations all;
  for (const Violations& found : by_law) all.insert(all.end(), found.begin(), found.end());
  return all;
}

std::vector<Law> checked_laws(bool exact) {
  std::vector laws(single_run_laws.begin(), single_run_laws.end());
  if (exact) laws.push_back(Law::equivalent);
  return laws;
}

}  // namespace starmerge
