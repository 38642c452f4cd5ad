#pragma once

#include <vector>

#include "tools/reports/diagrams.hpp"
#include "tools/reports/findings.hpp"

namespace starmerge {

/// Each group of tables with its left, right, expected and actual side, and the findings marked.
Html gallery_html(const Counterexample& counterexample, const std::vector<Exhibits>& groups,
                  const std::vector<BrokenLaw>& broken, Diagrams& diagrams);

}  // namespace starmerge
