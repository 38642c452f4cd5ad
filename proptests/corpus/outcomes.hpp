#pragma once

#include <optional>
#include <string>

#include "invariants/specification/rules.hpp"
#include "proptests/generators/wide_pairs.hpp"

// What the programs share that the scripts in tools/mutation/ build and run.

namespace starmerge::corpus {

/// A result or a refusal, as far as an adapter's reply shows it.
using Reply = std::optional<Warehouse<Code>>;

Reply reply_of_algorithms(const StarPair& pair);

/// Also notes the rules that the pair triggers.
Reply reply_of_specification(const StarPair& pair, spec::Rules& triggered);

bool are_same(const Reply& a, const Reply& b, const StarPair& pair);

/// A rule on its own, and together with each way to be wide and with each option.
inline constexpr std::size_t contexts = 12;
inline constexpr std::size_t feature_count = spec::all_rules.size() * contexts;

/// Each is below `feature_count`.
std::vector<std::size_t> features_of(const StarPair& pair, const spec::Rules& triggered);

PairEdits edits_in(std::string_view bytes);

}  // namespace starmerge::corpus
