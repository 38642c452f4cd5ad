#pragma once

#include <vector>

#include "proptests/proofs/inputs.hpp"

namespace starmerge {

/// A dimension with no rows, whose columns are the levels of its hierarchies.
Dimension<Code> dimension_schema(const std::string& name, const std::vector<Levels>& hierarchies);

/// A fact with no rows, whose columns are its keys and measures.
Fact<Code> fact_schema(const std::string& name, const std::vector<Link>& links,
                       const std::vector<Attribute>& degenerate,
                       const std::vector<Attribute>& measures);

/// Two warehouses must pair on something. Where the ids of the dimensions under test differ, each
/// side has this one too, which gets no rows.
Dimension<Code> anchor_schema();

/// Every pair of dimensions with up to `attributes` attributes in all and 1 to `hierarchies`
/// hierarchies each, once up to renaming. Refuses bounds that give too many to hold.
std::vector<SchemaPair> dimension_pairs(std::size_t attributes, std::size_t hierarchies);

/// Every pair of facts with up to `columns` columns in all, once up to renaming. A column is a link
/// to the one dimension, a degenerate key or a measure, and is on one side or on both.
std::vector<SchemaPair> fact_pairs(std::size_t columns);

/// Two warehouses in shorthand, with a letter for each attribute. `/` parts the dimensions of a
/// side. In a dimension, `iab` is a hierarchy, `a>w` a tie and `+x` a carried column; the first
/// letter is the id. A hierarchy with `*` after it is named `merged`. Where no ids match, anchors
/// are added.
SchemaPair sketched(const std::string& left, const std::string& right);

/// Customers and suppliers that share their upper levels, as in the paper's star experiment.
SchemaPair star_pair_schema();

/// One shared dimension, and one more on each side that has no partner.
SchemaPair constellation_pair_schema();

}  // namespace starmerge
