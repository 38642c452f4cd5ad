#pragma once

#include <filesystem>

#include "model/warehouse.hpp"
#include "tools/stores/fact_rows.hpp"
#include "tools/tables/format.hpp"

namespace starmerge {

/// Values of one column that were given another spelling.
struct Respelling {
  struct Change {
    Code from, to;
    /// Set where only this member's cell changed.
    Code member{};
  };
  std::string table;
  Attribute column;
  /// Reading gives a `number` or another `text` its plain spelling, and a float's noise is
  /// `rounded` off. The others are entries of a matching.
  enum Why { number, text, rounded, spellings, placeholders, versions } why;
  std::vector<Change> changes{};
};

/// What an earlier merge made of the ids of a dimension that now comes again.
struct EarlierIds {
  std::vector<Code> by_row;
  CellMap<Code, Code> without_a_row;
};

/// How the column starts in which a result of two original inputs shows the right's own ids.
inline constexpr const char* old_ids_prefix = "right_";

/// An input, or a result, as it was read. Maps are by the name of a dimension.
struct Source {
  Warehouse<Code> warehouse;
  /// Every file that was read, the description first.
  std::vector<std::filesystem::path> files{};
  Findings findings{};
  std::vector<Respelling> respellings{};
  std::map<std::string, std::vector<Attribute>> business_keys{};
  /// By dimension and column: the dimension whose ids that holds.
  std::map<std::pair<std::string, Attribute>, std::string> references{};
  /// For a dimension, a level that is named within another.
  std::vector<std::pair<std::string, Step>> within{};
  /// By fact and measure: the currency sign or `%` that its cells had.
  std::map<std::pair<std::string, Attribute>, std::string> units{};
  std::vector<ColumnTypeName> types{};
  bool has_parquet = false;
  /// Whether starmerge has described it, so that its roll-ups are nobody's word.
  bool is_bare = false;
  /// For each fact that a store has read: its rows. The fact's own table then has none.
  std::vector<SharedRows> fact_rows{};
  /// Rows that are neither members nor facts, and pass beside the merge.
  std::vector<Fact<Code>> other_tables{};

  /// The source of each row that names none itself.
  std::string name{};
  /// A fact's are in its rows.
  std::map<std::string, std::vector<Code>> member_sources{};

  // What follows from the merges that made it, and from those that it is part of.
  bool is_result = false;
  bool shows_old_ids = true;
  /// The dimensions whose business key is only an earlier merge's guess.
  std::set<std::string> guessed_keys{};
  std::map<std::string, std::vector<Code>> ids_once_used{};
  /// Of a right input, by the left dimension and its own.
  std::map<std::pair<std::string, std::string>, EarlierIds> earlier_ids{};
};

/// Takes the column `_sources` out of each dimension and fact, since no merge is about it. In what
/// is no result, a column of that name is the user's own, and is renamed.
void take_sources(Source& source);

}  // namespace starmerge
