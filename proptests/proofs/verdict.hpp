#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace starmerge {

/// Only `proved` is a success. `vacuous` holds, but only because nothing put it to the test.
enum class Verdict { proved, refuted, no_verdict, vacuous };

constexpr std::string_view name_of(Verdict verdict) {
  constexpr std::array names{"proved", "refuted", "no verdict", "vacuous"};
  return names.at(static_cast<std::size_t>(verdict));
}

/// Of a list of verdicts, the one that all together earn.
constexpr Verdict worst_of(const auto& verdicts) {
  for (const Verdict worst : {Verdict::refuted, Verdict::no_verdict, Verdict::vacuous}) {
    if (std::ranges::count(verdicts, worst) > 0) return worst;
  }
  return Verdict::proved;
}

}  // namespace starmerge
