#pragma once

#include "tools/merge/apply/matcher.hpp"

namespace starmerge {

/// A dimension that keeps a row for each version of a member, by its left columns.
struct History {
  DimensionPair pair;
  std::vector<ColumnNumber> member;
  ColumnNumber from;
  std::optional<ColumnNumber> to;
  std::optional<ColumnNumber> current;
};

History history_in_line(const JsonObject& line, const Matcher& matcher);

/// What it takes to make the two sides' histories one. Their ids must be settled.
struct HistoryRepair {
  /// A version that both have, and the side that has closed it.
  struct Shared {
    Row left;
    Row right;
    bool is_left_closed;
  };
  /// A version that is still open on its side, and the start of the member's next.
  struct Outdated {
    bool is_left;
    Row row;
    Code end;
  };

  std::vector<Shared> shared;
  std::vector<Outdated> outdated;
};

HistoryRepair repair_of(const History& history, const Matcher& matcher);

/// Takes each shared version whole from the side that has closed it, and closes the outdated ones.
void apply_repair(const HistoryRepair& repair, const History& history, Matcher& matcher);

}  // namespace starmerge
