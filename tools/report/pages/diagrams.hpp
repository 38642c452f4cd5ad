#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/code.hpp"
#include "model/warehouse.hpp"
#include "tools/report/pages/html.hpp"

namespace starmerge {

/// Boxes and arrows, to be drawn from left to right.
struct Graph {
  struct Node {
    std::string label;
    bool is_root = false;
    Mark mark = Mark::none;
    bool operator==(const Node&) const = default;
  };
  struct Edge {
    std::size_t from;
    std::size_t to;
    Mark mark = Mark::none;
    bool operator==(const Edge&) const = default;
  };
  std::vector<Node> nodes{};
  std::vector<Edge> edges{};
  bool operator==(const Graph&) const = default;
};

/// What `dot -Tsvg` prints for `graphs`. Empty when it is missing, fails or is not done in time.
std::string run_dot(const std::string& graphs, double seconds = 10);

/// The diagrams of one page, drawn by one run of `dot`. It is given boxes of the right size and no
/// label: those are put into its SVG afterwards, so user text is never read as DOT.
class Diagrams {
 public:
  /// What stands for the drawing until `drawn_into`; a remark if the graph is too large to draw.
  Html add(Graph graph);

  /// `body` with the drawings in their places. Without `dot`, it ends with a remark instead.
  Html drawn_into(const Html& body) const;

 private:
  std::vector<Graph> graphs_;
  std::size_t parts_ = 0;
};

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
