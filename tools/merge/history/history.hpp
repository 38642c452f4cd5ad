#pragma once

#include "tools/merge/plan/plan.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

struct CompletedCell {
  Code member;
  Code value;
  Code donor;
  bool is_thin = false;
  /// The name of the input that gave the value, if there were more than two.
  Code source{};
};

/// Cells of one column that one roll-up completed from one dimension.
struct CompletedCells {
  std::string table;
  Step roll_up;
  std::string donor_table;
  std::vector<CompletedCell> cells{};
};

/// The columns on which the members of a dimension were matched.
struct RememberedKey {
  Levels columns;
  bool is_guessed = false;
};

/// The ids that a dimension had in one source, and those that its members have now.
struct SourceIds {
  std::string source;
  std::string table;
  /// Of all its cells, to tell that dimension if it comes again.
  std::string fingerprint;
  /// Those of its rows, and then those that only its facts have.
  std::vector<Code> own{};
  std::vector<Code> now{};
};

/// What a warehouse remembers of the merges that made it, by the names that users see.
struct MergeHistory {
  std::vector<CompletedCells> completed{};
  /// By the name of the dimension.
  std::map<std::string, RememberedKey> keys{};
  std::vector<SourceIds> ids{};
};

/// From the reports that lie with the description in `file`, in any format. It adds the files that
/// it reads.
MergeHistory read_history(const std::filesystem::path& file,
                          std::vector<std::filesystem::path>& files, Dictionary& dictionary,
                          Engines& engines);

/// The ids of an input that remembers none. They do not name their source yet.
std::vector<SourceIds> own_ids(const Source& input, const Dictionary& dictionary);

/// Empties the completed cells, so that no guess and no algorithm sees them, and the merge
/// completes them afresh. One that has been edited since stays.
void set_completed_aside(Warehouse<Code>& warehouse, std::vector<CompletedCells> completed);

/// What this run completed. `thin` is the guess's; without it, all are firm.
std::vector<CompletedCells> completed_in(const MergeRun& run, const Presentation& presentation = {},
                                         const std::vector<std::vector<bool>>& thin = {});

/// The name that users see for an attribute of the result's dimension with this id.
Attribute shown_name(const Presentation& presentation, const Attribute& id,
                     const Attribute& attribute);

}  // namespace starmerge
