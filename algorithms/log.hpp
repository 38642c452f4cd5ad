#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/warehouse.hpp"

namespace starmerge {

/// A given value that lost its place in a fused row. `kept` is empty where a lost branch took the
/// value with it.
template <Cell C>
struct Conflict {
  Attribute column;
  Row row;
  C kept;
  C displaced;
};

/// Two tables that became one. Its rows are the left rows, then the right rows without a partner.
template <Cell C>
struct Fusion {
  TableKind kind;
  std::string left;
  std::string right;
  /// For each left row, the right row that it fused with, or `no_row`.
  std::vector<Row> partner{};
  std::vector<Conflict<C>> conflicts{};
  /// Fact rows whose key repeats or has an empty cell.
  std::size_t repeated_rows = 0;
};

/// An order between two levels that the rows bore out.
struct Discovery {
  std::string left;
  std::string right;
  Step step;
  Attribute joined_on;
  std::size_t support;
};

/// Two hierarchies that were not merged, because the declared orders contradict each other.
struct OppositeOrders {
  Levels left;
  Levels right;
};

/// Cells of one attribute that one roll-up completed from one dimension. Both are named by id.
struct Completion {
  struct Donation {
    Row row;
    Row donor;
  };
  Attribute dimension;
  Step roll_up;
  Attribute donor_dimension;
  std::vector<Donation> cells;
};

/// How many values were still on offer when completion ended, by the reason.
struct UntakenOffers {
  std::size_t cancelled = 0;
  std::size_t withdrawn = 0;
};

/// What a merge did, beside its result. The algorithms only write to it. Maps are by dimension id.
template <Cell C>
struct Log {
  std::vector<Fusion<C>> fusions;
  std::vector<Discovery> discoveries;
  std::vector<OppositeOrders> opposite_orders;
  std::vector<Completion> completions;
  std::map<Attribute, UntakenOffers> untaken_offers;
  std::map<Attribute, std::vector<Hierarchy>> pruned;

  bool has_conflicts() const {
    return std::ranges::any_of(fusions, [](const auto& one) { return !one.conflicts.empty(); });
  }
};

}  // namespace starmerge
