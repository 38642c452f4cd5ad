#include "tools/commands/verdicts.hpp"

#include "invariants/check_laws.hpp"
#include "tools/support/parallel.hpp"
#include "tools/support/terminal.hpp"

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

}  // namespace starmerge
