#include "tools/report/summary/verdicts.hpp"

#include <mutex>

#include "invariants/check_laws.hpp"
#include "tools/support/system/parallel.hpp"
#include "tools/support/system/terminal.hpp"

namespace starmerge {

Verdicts check_laws_in_parallel(const Trace<Code>& traced, ExactArithmetic& numbers) {
  // A sum may add to the dictionary.
  std::mutex arithmetic;
  std::array<Violations, single_run_laws.size()> by_law;
  parallel_for(by_law.size(), [&](std::size_t i) {
    const Law law = single_run_laws.at(i);
    std::unique_lock turn(arithmetic, std::defer_lock);
    if (traced.options.on_conflict == OnConflict::sum &&
        (law == Law::values_kept || law == Law::totals_kept))
      turn.lock();
    show_progress("Checking " + std::string(name_of(law)));
    by_law.at(i) = check_law(law, traced, numbers);
  });
  Violations all;
  for (const Violations& found : by_law) all.insert(all.end(), found.begin(), found.end());
  return {std::move(all), undecided_laws(traced)};
}

Verdicts::Of Verdicts::of(Law law) const {
  if (std::ranges::count(violations, law, &Violation::law) > 0) return Of::broken;
  return std::ranges::count(undecided, law) > 0 ? Of::undecided : Of::holds;
}

Verdicts::Of Verdicts::of_all() const {
  if (!violations.empty() || !is_balanced()) return Of::broken;
  return undecided.empty() || compared != Compared::no ? Of::holds : Of::undecided;
}

std::vector<Law> Verdicts::laws() const {
  std::vector all(single_run_laws.begin(), single_run_laws.end());
  if (compared != Compared::no) all.push_back(Law::equivalent);
  return all;
}

std::string_view name_of(Verdicts::Of verdict) {
  constexpr std::array names{"holds", "broken", "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

}  // namespace starmerge
