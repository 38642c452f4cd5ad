#pragma once

#include <cstdlib>

#include "invariants/check_laws.hpp"
#include "invariants/equivalence.hpp"
#include "proptests/faulty/merge_with_fault.hpp"
#include "proptests/tests/helpers/scratch_folder.hpp"
#include "proptests/tests/helpers/sketch.hpp"
#include "tools/merge/stages.hpp"
#include "tools/report/json/json_reports.hpp"
#include "tools/report/pages/pages.hpp"
#include "tools/report/report_folder.hpp"
#include "tools/report/summary/merge_summary.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/report/wording/sentences.hpp"
#include "tools/stores/memory/memory_store.hpp"

namespace starmerge {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// Fills in the results and violations of a counterexample that has its inputs.
inline Counterexample judged(Counterexample one, Fault fault, Dictionary& dictionary) {
  ExactArithmetic numbers(dictionary);
  one.expected = merge_star(one.left, one.right, one.options, numbers).warehouse;
  one.actual = merge_with_fault(fault, one.left, one.right, one.options, dictionary);
  one.violations = check_laws(one.left, one.right, *one.actual, one.options, numbers);
  for (auto& difference : differences(*one.expected, *one.actual, numbers)) {
    one.violations.push_back(std::move(difference));
  }
  return one;
}

inline std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string_view::npos; ++at) ++count;
  return count;
}

inline std::shared_ptr<const MergeRun> merged_in_memory(const Warehouse<Code>& left,
                                                        const Warehouse<Code>& right,
                                                        const Options& options,
                                                        Dictionary& dictionary) {
  const auto store = memory_store();
  const Plan plan = plain_plan(left, right, options, *store, dictionary);
  return merge_as_planned(plan, merge_dimensions_of(plan, options), *store, dictionary);
}

/// A pair of warehouses, to be merged rightly or wrongly and then shown.
class Scene : public Sketch {
 protected:
  /// Paris lies in two countries, and Lyon in one.
  Scene()
      : left(lone("id city country",
                  "id city country | 1 Paris France | 2 Paris USA | 3 Lyon France")),
        right(lone("id city", "id city | 4 Paris | 5 Lyon")) {}

  const MergeRun& run() {
    last_run = merged_in_memory(left, right, options, dictionary);
    return *last_run;
  }

  Counterexample failure(Fault fault = Fault::first_donor_wins) {
    // The test owns the dictionary.
    const std::shared_ptr<const Dictionary> borrowed(&dictionary, [](const Dictionary*) {});
    return judged({"A case", borrowed, left, right, options}, fault, dictionary);
  }

  Warehouse<Code> left;
  Warehouse<Code> right;
  Options options;
  std::shared_ptr<const MergeRun> last_run;
  ScratchFolder folder;
};

/// While it lives, programs are looked for in one folder only.
class OnlyPath {
 public:
  explicit OnlyPath(const std::filesystem::path& folder) {
    if (const char* path = std::getenv("PATH")) before_ = path;
    setenv("PATH", folder.c_str(), 1);
  }
  OnlyPath(const OnlyPath&) = delete;
  OnlyPath& operator=(const OnlyPath&) = delete;
  ~OnlyPath() { setenv("PATH", before_.c_str(), 1); }

 private:
  std::string before_;
};

inline std::string merge_page(const MergeRun& run, const MergeSummary& summary) {
  return page_of("merge", run.left.name + " + " + run.right.name,
                 merge_page_body(run, {}, summary));
}

}  // namespace starmerge
