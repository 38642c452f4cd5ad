#pragma once

#include <vector>

#include "model/dictionary.hpp"
#include "tools/report/pages/diagrams.hpp"
#include "tools/report/pages/html.hpp"
#include "tools/report/summary/breaches.hpp"

namespace starmerge {

/// A place to mark: a cell, a row, a column or a table.
struct Spot {
  Witness at;
  Mark mark;
};

/// The evidence of the breaches, then the offending places of the violations that have none.
std::vector<Spot> spots_of(const std::vector<BrokenLaw>& broken, const Violations& violations);

/// The columns of a group to show, in one order for all its sides. Of many, those that matter.
std::vector<Attribute> columns_to_show(const Exhibits& group, const std::vector<Spot>& spots);

/// A small table in full, or the marked rows of a large one. Rows are in the order of their keys,
/// so that two sides can be compared line by line.
Html excerpt_html(const Exhibit& exhibit, std::vector<Attribute> columns,
                  const std::vector<Spot>& spots, const Dictionary& dictionary);

/// Each group of tables with its left, right, expected and actual side, and the breaches marked.
Html gallery_html(const Counterexample& counterexample, const std::vector<Exhibits>& groups,
                  const std::vector<BrokenLaw>& broken, Diagrams& diagrams);

}  // namespace starmerge
