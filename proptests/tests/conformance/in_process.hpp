#pragma once

#include "model/refusal.hpp"
#include "tools/conformance/judge.hpp"
#include "tools/conformance/protocol.hpp"

namespace starmerge {

inline const std::filesystem::path fixtures_folder = STARMERGE_SOURCE_DIR "/fixtures";

/// Those of starmerge's own that fit a pattern.
inline std::vector<Fixture> fixtures_like(const std::vector<std::string>& patterns) {
  const auto fits = [&](auto& id, auto& section) { return matches_any(patterns, id, section); };
  return read_suite({fixtures_folder / "cases", fixtures_folder / "families"}, fits).chosen;
}

/// As a run of `starmerge adapter`, without a process.
inline Finished answered(const Fixture& fixture, std::optional<Fault> fault = std::nullopt) {
  try {
    const auto reply = answer(fixture.request, fault);
    return {.code = reply ? 0 : exit_skipped, .out = reply.value_or(Json()).dump()};
  } catch (const Refusal& refusal) {
    return {.code = exit_refused, .err = refusal.what()};
  }
}

}  // namespace starmerge
