#pragma once

#include <string>
#include <vector>

#include "tools/reports/merge_summary.hpp"
#include "tools/reports/wording.hpp"

namespace starmerge {

/// A conflict, spelled out.
struct ConflictText {
  std::string table;
  NamedValues key;
  Attribute column;
  std::string left;
  std::string right;
};

/// The first `most` conflicts, in the order of conflicts.jsonl.
std::vector<ConflictText> first_conflicts(const MergeRun& run, std::size_t most);

}  // namespace starmerge
