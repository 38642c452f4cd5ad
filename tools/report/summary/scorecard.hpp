#pragma once

#include <array>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "tools/report/summary/counterexample.hpp"

namespace starmerge {

enum class CaseStatus { passed, failed, crashed, timed_out, skipped };

inline constexpr std::array case_statuses{CaseStatus::passed, CaseStatus::failed,
                                          CaseStatus::crashed, CaseStatus::timed_out,
                                          CaseStatus::skipped};

std::string_view name_of(CaseStatus status);

/// What became of one case under another implementation.
struct Judgement {
  CaseStatus status = CaseStatus::skipped;
  /// What went wrong, in a few words that do not depend on the data: two failures with one status
  /// and one reason are the same failure.
  std::string reason{};
  Counterexample counterexample{};

  bool is_bad() const { return status != CaseStatus::passed && status != CaseStatus::skipped; }
};

struct ScoredCase : Judgement {
  std::string id;
  std::string section;
  /// It is listed as a known failure.
  bool is_known = false;
};

/// Each case counts once: by its status, or else as a known failure.
struct CaseCounts {
  std::array<std::size_t, case_statuses.size()> by_status{};
  std::size_t known_failures = 0;
  std::size_t total = 0;

  void add(const ScoredCase& one);
  std::size_t of(CaseStatus status) const { return by_status.at(static_cast<std::size_t>(status)); }
  std::size_t bad() const {
    return total - known_failures - of(CaseStatus::passed) - of(CaseStatus::skipped);
  }
};

/// `full` takes the exact reply to every case of the suite. `failing` is a failure that was not
/// known, or no pass at all.
enum class Conformance { full, partial, failing };

std::string_view name_of(Conformance conformance);

/// Orders `9.2` before `10.1`.
struct BySectionNumber {
  bool operator()(const std::string& a, const std::string& b) const;
};

/// How one implementation did on one suite.
struct Scorecard {
  std::string implementation;
  std::string suite_version;
  std::string suite_hash;
  /// With the cases that were not chosen.
  std::size_t suite_size = 0;
  bool laws_only = false;
  std::vector<ScoredCase> cases{};

  CaseCounts counts() const;
  std::map<std::string, CaseCounts, BySectionNumber> sections() const;
  Conformance conformance() const;
};

}  // namespace starmerge
