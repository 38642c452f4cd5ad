#pragma once

#include <string>
#include <vector>

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"
#include "tools/formats/format.hpp"
#include "tools/formats/json/json.hpp"
#include "tools/matching/dates.hpp"

namespace starmerge {

/// Columns that hold ids of a table, which is given by its position.
struct KeyReference {
  std::vector<Attribute> columns;
  std::size_t target;
};

struct TableKeys {
  /// Empty when nothing identifies the rows. Several only where a database declares so.
  std::vector<Attribute> id;
  std::vector<KeyReference> references{};
  /// The columns that hold ids of the table itself.
  std::vector<Attribute> parents{};
  bool is_fact = false;
};

/// Each table's id, references and role: as declared, or else as the names and values suggest.
/// `facts` names tables that are facts in any case.
std::vector<TableKeys> infer_keys(const std::vector<BareTable>& tables,
                                  const std::vector<std::string>& facts, ValueEvidence& values);

/// What a column that is no link holds. An export's row numbers and the time of a row's last update
/// are `bookkeeping`: they say nothing of the row, and differ between two copies.
enum class Content { key, date, bookkeeping, amount, text };

bool is_row_number(const Column<Code>& column);

Content content_of(const Column<Code>& column, ValueEvidence& values);

/// The one style in which each value of the column is a date, but for the unknown member's.
std::optional<DateStyle> sure_date_style(const ColumnCells& cells, ValueEvidence& values);

/// How many of the column's sampled values are among the ids: as written, and at best if both are
/// read as dates or as integers.
struct Containment {
  std::size_t tested = 0;
  std::size_t as_written = 0;
  std::size_t as_typed = 0;
  bool are_dates = false;
};

Containment containment_of(const ColumnCells& cells, const ColumnCells& ids, ValueEvidence& values);

/// For each column that a snowflake added: the column on which it was joined.
using JoinKeys = std::map<Attribute, Attribute>;

/// The dimension with the hierarchies, and the weak attributes of levels, that its rows bear out
/// well. docs/init.md has the rules.
Dimension<Code> with_inferred_hierarchies(Dimension<Code> dimension, const Dictionary& dictionary,
                                          const JoinKeys& keys = {});

struct Inferred {
  /// A `warehouse.json`.
  Json description;
  /// What it describes. The facts have no tables.
  Warehouse<Code> warehouse;
  Findings findings;
};

/// Proposes a description for bare tables. `sources` has the `table` value for each. With `facts`,
/// it describes only the facts of those names and their dimensions.
Inferred infer_warehouse(const std::string& name, const std::vector<BareTable>& tables,
                         const std::vector<Json>& sources, const std::vector<std::string>& facts,
                         Dictionary& dictionary);

/// The tables in a folder and those below it, or in one file, each with its `table` value.
struct FoundTables {
  std::vector<BareTable> tables;
  std::vector<Json> sources;
  std::vector<std::filesystem::path> files;
  /// What reading noticed, and all that was skipped.
  Findings findings;
};

/// Paths are relative to `base`.
FoundTables find_tables(const std::filesystem::path& source, const std::filesystem::path& base,
                        Dictionary& dictionary, Engines& engines);

}  // namespace starmerge
