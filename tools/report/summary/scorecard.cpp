#include "tools/report/summary/scorecard.hpp"

namespace starmerge {

std::string_view name_of(CaseStatus status) {
  constexpr std::array names{"passed", "failed", "crashed", "timed_out", "skipped"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view name_of(Conformance conformance) {
  constexpr std::array names{"full", "partial", "failing"};
  return names.at(static_cast<std::size_t>(conformance));
}

void CaseCounts::add(const ScoredCase& one) {
  ++total;
  ++(one.is_known && one.is_bad() ? known_failures
                                  : by_status.at(static_cast<std::size_t>(one.status)));
}

bool BySectionNumber::operator()(const std::string& a, const std::string& b) const {
  const auto digits = [](const std::string& text) { return std::min(text.find('.'), text.size()); };
  return digits(a) != digits(b) ? digits(a) < digits(b) : a < b;
}

CaseCounts Scorecard::counts() const {
  CaseCounts all;
  for (const ScoredCase& one : cases) all.add(one);
  return all;
}

std::map<std::string, CaseCounts, BySectionNumber> Scorecard::sections() const {
  std::map<std::string, CaseCounts, BySectionNumber> all;
  for (const ScoredCase& one : cases) all[one.section].add(one);
  return all;
}

Conformance Scorecard::conformance() const {
  const CaseCounts all = counts();
  const std::size_t passed = all.of(CaseStatus::passed);
  if (all.bad() > 0 || passed == 0) return Conformance::failing;
  return passed == suite_size && !laws_only ? Conformance::full : Conformance::partial;
}

}  // namespace starmerge
