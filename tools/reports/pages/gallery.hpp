#pragma once

#include <vector>

#include "tools/audit/breaches.hpp"
#include "tools/reports/pages/diagrams.hpp"

namespace starmerge {

/// Each group of tables with its left, right, expected and actual side, and the breaches marked.
Html gallery_html(const Counterexample& counterexample, const std::vector<Exhibits>& groups,
                  const std::vector<BrokenLaw>& broken, Diagrams& diagrams);

}  // namespace starmerge
