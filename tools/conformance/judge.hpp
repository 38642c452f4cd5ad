#pragma once

#include <array>
#include <string_view>

#include "tools/audit/counterexample.hpp"
#include "tools/conformance/fixtures.hpp"
#include "tools/system/process.hpp"

namespace starmerge {

enum class CaseStatus { passed, failed, crashed, timed_out, skipped };

inline constexpr std::array case_statuses{CaseStatus::passed, CaseStatus::failed,
                                          CaseStatus::crashed, CaseStatus::timed_out,
                                          CaseStatus::skipped};

std::string_view name_of(CaseStatus status);

struct Judgement {
  CaseStatus status = CaseStatus::skipped;
  /// What went wrong, in a few words that do not depend on the data: two failures with one status
  /// and one reason are the same failure.
  std::string reason{};
  Counterexample counterexample{};

  bool is_bad() const { return status != CaseStatus::passed && status != CaseStatus::skipped; }
};

/// How another implementation is run and judged.
struct Implementation {
  std::vector<std::string> command;
  double timeout = 10;
  bool laws_only = false;
};

/// Refuses an implementation that has no command.
void require_command(const Implementation& implementation);

Judgement judge(const Fixture& fixture, const Finished& run, bool laws_only);
Judgement run_case(const Fixture& fixture, const Implementation& implementation);

}  // namespace starmerge
