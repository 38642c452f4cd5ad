#pragma once

#include <span>

#include "proptests/tests/properties/for_all_pairs.hpp"

/// Each takes a pair and its merge, and asserts with `RC_ASSERT`.
namespace starmerge::properties {

void obeys(std::span<const Law> laws, const StarPair& pair, const Merged<Code>& merged);
void is_as_specified(const StarPair& pair, const Merged<Code>& merged);
void log_accounts_for_every_change(const StarPair& pair, const Merged<Code>& merged);

void order_does_not_matter(const StarPair& pair, const Merged<Code>& merged);
void renaming_commutes(const StarPair& pair, const Merged<Code>& merged);
void sides_swap_without_conflicts(const StarPair& pair, const Merged<Code>& merged);
void self_merge_changes_nothing_given(const StarPair& pair, const Merged<Code>& merged);
void result_is_a_valid_input(const StarPair& pair, const Merged<Code>& merged);
void completion_finds_the_world(const StarPair& pair, const Merged<Code>& merged);

/// The premise of the last: both sides show only true values, and the result's roll-ups are true.
bool is_true_view(const StarPair& pair, const Warehouse<Code>& merged);

}  // namespace starmerge::properties
