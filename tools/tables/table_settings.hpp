#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/hierarchy.hpp"
#include "tools/support/json/json.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {

/// How the fields of a text file become cells. `escaped` is `verbatim`, but for the apostrophes
/// that keep a spreadsheet from running formulas.
enum class Cells { tidied, verbatim, escaped };

enum class ColumnType { text, number, integer, date };

/// What the user has said of all text files and sheets of a warehouse.
struct TextAnswers {
  /// Of the files that have no byte-order mark and are not UTF-8.
  std::string encoding{};
  /// The rows to leave out, each by its `start_of_line`.
  std::vector<std::string> no_data{};
  /// `decimal` or `thousands`: the mark in `1,234` and in `1.234`, where their table does not tell.
  std::string unclear_comma{}, unclear_point{};
};

/// Reads them from a description, and adds to one those that it lacks.
TextAnswers parse_text_answers(const JsonObject& description);
void record(const TextAnswers& answers, Json& description);

/// The value of a `table` key. What is not set is detected.
struct TableSettings {
  /// Of the key, for messages.
  std::string place{};
  std::string file{};
  /// Further files, whose rows follow.
  std::vector<std::string> more_files{};
  /// In a database, a workbook or an archive.
  std::string table{};
  std::vector<Attribute> columns{};
  std::optional<bool> header{};
  std::size_t skip = 0;
  std::optional<char> separator{};
  bool quotes = true;
  std::string encoding{};
  /// Whether a backslash escapes the next character.
  std::optional<bool> escapes{};
  Cells cells = Cells::tidied;
  /// starmerge wrote the table, so it is no export of a database.
  bool is_ours = false;
  /// Somebody has changed it since, and may have added rows that are no data.
  bool is_edited = false;
  std::optional<char> decimal{};
  DateOrder date_order = DateOrder::unknown;
  std::map<Attribute, ColumnType> types{};
  /// Every row below the header is data, whatever it looks like.
  bool keep_rows = false;
  TextAnswers answers{};

  /// Whether the table may hold what people and other programs leave in one.
  bool may_be_untidy() const { return cells == Cells::tidied && (!is_ours || is_edited); }
};

/// Reads a path, or the object form. `cells` holds where that does not say otherwise.
TableSettings parse_table_settings(const Json& table, const std::string& place, Cells cells);

/// The object's `cells` key.
Cells parse_cells(const JsonObject& object, Cells fallback);

/// Whether fields can be told apart by this character.
bool can_separate(char c);

}  // namespace starmerge
