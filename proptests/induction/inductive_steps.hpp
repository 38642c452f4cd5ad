#pragma once

#include "invariants/specification/01_terms.hpp"
#include "proptests/induction/lemmas.hpp"

namespace starmerge {

/// A whole round on a dimension with this schema makes no value ambiguous that was not. Its
/// attributes must be SMT-LIB symbols.
Lemma round_keeps_dependencies(const spec::Schema& schema);

/// A whole round on such a dimension keeps every cell in agreement with a hidden world.
Lemma round_keeps_world(const spec::Schema& schema);

/// The bases and steps of an induction over the rows of two tables, which gives N′ = N1 + N2 − N∩.
Lemma pairing_keeps_count(std::size_t key_columns, std::size_t shared_measures);

}  // namespace starmerge
