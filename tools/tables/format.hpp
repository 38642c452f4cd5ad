#pragma once

#include <functional>
#include <memory>
#include <set>

#include "model/dictionary.hpp"
#include "model/warehouse.hpp"
#include "tools/support/findings/finding.hpp"
#include "tools/support/system/staged_output.hpp"
#include "tools/tables/table_settings.hpp"

namespace starmerge {

class Engines;
struct SqlTable;

/// Says for a message where a row came from, such as `city.csv, line 7`. It may read the file
/// again.
using RowPlace = std::function<std::string(Row)>;

/// For a table whose rows have no lines.
inline RowPlace numbered_rows(const std::string& place) {
  return [place](Row row) { return place + ", row " + std::to_string(row + 1); };
}

/// A table with what messages need to know of its origin.
struct LoadedTable {
  Table<Code> table;
  std::string place;
  RowPlace place_of;
  /// Set for a text file whose cells are tidied. Only there are numbers respelled unasked.
  std::optional<char> separator{};
  /// For each column, if the format has types: its own name for it.
  std::vector<std::string> types{};
  /// Of a sheet: the fractions that its number cells hold. Their point is a decimal one.
  std::set<std::string> sure_numbers{};
};

/// Takes a table's rows as they are read, so that memory never holds them all.
class RowSink {
 public:
  virtual ~RowSink() = default;

  /// Some more rows, which it may change. The columns have the names that the file gives them.
  virtual void add(Table<Code>& rows, const Dictionary& dictionary) = 0;

  /// All rows, where an engine has them.
  virtual void adopt(const SqlTable& /*rows*/) {}

  virtual bool has_values(std::size_t /*column*/) const { return true; }

  /// Adds the rows, and leaves neither them nor their texts.
  void drain(Table<Code>& rows, Dictionary& dictionary);
};

/// `columns` hold values of the `target_columns` of the table named `target`.
struct ForeignKey {
  std::vector<Attribute> columns;
  std::string target;
  std::vector<Attribute> target_columns;
  bool operator==(const ForeignKey&) const = default;
};

/// A table that no description has named yet. Only a database declares keys.
struct BareTable {
  /// The file's name without its extension, or the table's name in the database.
  std::string name;
  Table<Code> table{};
  std::vector<Attribute> primary_key{};
  std::vector<ForeignKey> foreign_keys{};
  /// The `table` setting that finds it, in a file of several.
  std::string name_in_file{};
  /// The rest of what reading gave, so that the table need not be read again. Absent if `table`
  /// has only some of the rows.
  std::optional<LoadedTable> as_read{};
  Findings findings{};
};

/// Which table to read, and where its texts and findings go.
struct TableQuery {
  Dictionary& dictionary;
  Findings& findings;
  TableSettings settings{};
  /// The names that the description gives to the table and to its columns.
  std::string owner{};
  std::vector<Attribute> known{};
  /// If set, it gets the rows, and the table that is returned has none.
  RowSink* sink = nullptr;
};

/// The table that `read` gives with the default settings.
BareTable bare_table(const std::string& name, Dictionary& dictionary, const TextAnswers& answers,
                     const std::function<LoadedTable(const TableQuery&)>& read);

/// A file of one table or of several, open for reading.
class TableSource {
 public:
  virtual ~TableSource() = default;

  /// The table that the settings name; failing that, the owner's namesake, or the only one.
  virtual LoadedTable read(const TableQuery& query) = 0;

  /// Every table, in the order of their names, with the default settings. No column is known to be
  /// a measure, so numbers keep their spelling. `findings` gets what was skipped.
  virtual std::vector<BareTable> read_all(Dictionary& dictionary, Findings& findings) = 0;

  /// The JSON that starmerge stored beside the tables, if it wrote them.
  virtual std::optional<std::string> description() { return std::nullopt; }

  /// The lines of a report that it stored there.
  virtual std::vector<std::string> report(const std::string& /*name*/) { return {}; }

  /// For `read_all`, which has no settings.
  TextAnswers answers;
};

/// Rows that an engine holds.
struct EngineRows {
  const SqlTable& table;
  /// Writes them as RFC 4180 text without a header, in files that follow one another.
  std::function<std::vector<std::filesystem::path>()> export_csv;
};

/// A warehouse that is being written: its dimensions, its facts, its other tables as if they were
/// facts, then its description. The tables must last until then.
class TableTarget {
 public:
  virtual ~TableTarget() = default;

  /// Each gives the `table` value by which a description finds the table again.
  virtual Json add(const Dimension<Code>& dimension) = 0;
  virtual Json add(const Fact<Code>& fact) = 0;
  /// For a fact whose own table has no rows.
  virtual Json add_from_engine(const Fact<Code>& fact, const EngineRows& rows);
  virtual void finish(Json description) = 0;

  /// Takes in the text files of a folder. A target that is a folder has them already.
  virtual void attach_reports(const std::filesystem::path& /*folder*/) {}

  /// For a target that is no file: lets others see it.
  virtual void commit() {}
};

/// The type that an input gave a column.
struct ColumnTypeName {
  std::string table;
  Attribute column;
  std::string type;
};

struct WriteOptions {
  /// Puts an apostrophe before each cell that a spreadsheet would run as a formula.
  bool escape_formulas = false;
  /// For a target that has types. The left's come first.
  std::vector<ColumnTypeName> types{};
};

/// A way to store tables. warehouses/formats.cpp lists them.
struct Format {
  /// Whether an input is in this format, and how to open it. CSV, which takes the rest, has no
  /// test.
  bool (*holds)(const std::filesystem::path&, const TableSettings&);
  std::unique_ptr<TableSource> (*open)(const std::filesystem::path&, Engines&);

  /// The extensions by which an output asks for this format, and how to write one.
  std::vector<std::string> extensions{};
  OutputKind output{};
  std::unique_ptr<TableTarget> (*create)(const std::filesystem::path&, const Dictionary&,
                                         const WriteOptions&, Engines&) = nullptr;

  /// In place of `output`, for a target that is no file: refuses what `StagedOutput` would.
  void (*claim)(const std::filesystem::path&, bool force,
                const std::vector<std::filesystem::path>& inputs, Engines&) = nullptr;
};

/// Passes `engines` on to a constructor that takes them.
template <class Made, class... Arguments>
std::unique_ptr<Made> make_with(Engines& engines, const Arguments&... arguments) {
  if constexpr (std::is_constructible_v<Made, const Arguments&..., Engines&>) {
    return std::make_unique<Made>(arguments..., engines);
  } else {
    return std::make_unique<Made>(arguments...);
  }
}

/// `Format::open` and `Format::create`, for classes whose constructors take those arguments.
template <class Source>
std::unique_ptr<TableSource> open_as(const std::filesystem::path& file, Engines& engines) {
  return make_with<Source>(engines, file);
}

template <class Target>
std::unique_ptr<TableTarget> create_as(const std::filesystem::path& path,
                                       const Dictionary& dictionary, const WriteOptions& options,
                                       Engines& engines) {
  return make_with<Target>(engines, path, dictionary, options);
}

/// In a database, starmerge keeps the JSON and the reports in tables of these names.
inline constexpr std::string_view description_table = "starmerge_description";
inline constexpr std::string_view reports_table = "starmerge_reports";

/// The one of a result's other tables that says what became of each input's ids.
inline constexpr std::string_view ids_table = "starmerge_ids";

inline std::vector<std::string> without_own_tables(std::vector<std::string> names) {
  std::erase(names, description_table);
  std::erase(names, reports_table);
  return names;
}

/// The names of the setting `columns`, or else those that the table at `place` has.
Levels chosen_names(Levels own, const std::string& place, const TableSettings& settings);

/// The one of a file's tables that the query's settings name; failing that, its owner's namesake,
/// or the only one. `short_name` gives another name that a table goes by.
std::string choose_table(
    const std::filesystem::path& file, const std::vector<std::string>& names,
    const TableQuery& query,
    const std::function<std::string(const std::string&)>& short_name = std::identity{});

Levels lines_of(std::string_view text);

/// Notes that one table of several cannot be read, so that the others still can.
Finding unreadable_table(const std::string& name, const Refusal& refusal);

/// The text of a description, marked as written by starmerge.
std::string signed_text(Json description);

bool is_signed(const Json& description);

/// Gives the columns the spelling of the known names from which they differ only in case, padding
/// or accents' composition. Drops a column with neither name nor values, names one that has only
/// values, and refuses a name that stands twice.
void settle_column_names(LoadedTable& loaded, const TableQuery& query);

/// For a column that has no name. The first is `column_1`.
inline Attribute numbered_column(std::size_t position) {
  return "column_" + std::to_string(position + 1);
}

}  // namespace starmerge
