#pragma once

#include <map>
#include <string>

#include "model/code.hpp"
#include "model/warehouse.hpp"
#include "tools/reports/pages/diagrams.hpp"

namespace starmerge {

/// What stands out in the picture of a dimension.
struct SchemaMarks {
  std::map<Attribute, Mark> levels{};
  std::map<Step, Mark> steps{};
  /// One that the dimension does not have is listed as missing.
  std::map<Levels, Mark> hierarchies{};
};

/// A dimension's levels as a diagram, then its hierarchies and weak attributes as a list. The list
/// tells what the diagram cannot: a hierarchy that lies wholly within another.
Html hierarchies_html(const Dimension<Code>& dimension, const SchemaMarks& marks,
                      Diagrams& diagrams);

/// The facts and the dimensions that they link to, as a diagram and a list.
Html star_html(const Warehouse<Code>& warehouse, Diagrams& diagrams);

/// One side's view of something, to stand beside the other's.
Html panel_html(std::string_view side, std::string_view subtitle, const Html& content);

/// Two panels side by side, or one under the other when they are wide.
Html pair_html(const Html& first, const Html& second);

}  // namespace starmerge
