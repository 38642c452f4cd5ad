#pragma once

#include "tools/tables/warehouses/column_values.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

/// What a description says of the columns of one table.
struct ColumnRoles {
  /// The name of the dimension or fact.
  std::string owner;
  std::vector<Attribute> keys{};
  std::vector<Attribute> measures{};
  /// Further names, which may belong to another table of a snowflake.
  std::vector<Attribute> others{};
  bool is_fact = false;
};

/// Loads the tables that one description names: inline, text files, or in a database.
class TableLoader {
 public:
  /// Adds the files that it reads, and what it notices, to `source`.
  TableLoader(Source& source, Cells cells, TextAnswers answers, Purpose purpose,
              Dictionary& dictionary, Engines& engines, ReadTables at_hand)
      : description_(source.files.front()),
        cells_(cells),
        answers_(std::move(answers)),
        purpose_(purpose),
        dictionary_(dictionary),
        source_(source),
        engines_(engines),
        at_hand_(std::move(at_hand)) {}

  /// Of the `table` key of `owner`.
  TableSettings settings_of(const JsonObject& owner) const;

  /// The table of `owner`, with its keys present and its declared types applied.
  LoadedTable load(const JsonObject& owner, const TableSettings& settings,
                   const ColumnRoles& roles);

  /// The same, with its cells left where `loader` puts them.
  TableInReading load(const JsonObject& owner, const TableSettings& settings,
                      const ColumnRoles& roles, RowLoader& loader);

  /// Adds the columns of each table of the dimension's `snowflake` to `loaded`, in the order given,
  /// so that one may lead on from another. A row that finds no partner keeps empty cells.
  void flatten_snowflake(LoadedTable& loaded, const JsonObject& dimension,
                         const ColumnRoles& roles);

  /// Adds the rows of those tables that no dimension has taken in to the source's other tables.
  void keep_unjoined_rows();

 private:
  struct JoinedTable {
    std::string name;
    Table<Code> table;
    std::vector<bool> is_joined{};
  };

  std::optional<LoadedTable> take_at_hand(const TableSettings& settings, bool is_last_use);
  const Format& note_file(const std::filesystem::path& file, const TableSettings& settings);
  LoadedTable load_cells(const JsonObject& owner, const TableSettings& settings,
                         const ColumnRoles& roles, RowLoader& loader);

  std::filesystem::path path_of(const std::string& name, const TableSettings& settings) const;
  void note_types(const LoadedTable& loaded, const TableSettings& settings,
                  const std::string& owner);

  LoadedTable load_file(const std::string& name, const TableSettings& settings,
                        const ColumnRoles& roles, RowLoader& loader);

  std::filesystem::path description_;
  Cells cells_;
  TextAnswers answers_;
  Purpose purpose_;
  Dictionary& dictionary_;
  Source& source_;
  Engines& engines_;
  ReadTables at_hand_;
  /// By their places: the tables that snowflakes join, and those that are dimensions themselves.
  std::map<std::string, JoinedTable> joined_;
  std::set<std::string> whole_;
  /// Each file is opened once, so that all tables of a database are one snapshot.
  std::map<std::filesystem::path, std::unique_ptr<TableSource>> open_;
};

/// Refuses a file with other columns.
void append_rows(LoadedTable& all, const LoadedTable& more);

/// Refuses a name that is no column of the table, as being named at `named_at`.
void require_columns(const LoadedTable& loaded, const std::vector<Attribute>& names,
                     const std::string& named_at);

/// The columns from which the dimension's `snowflake` leads to further tables.
std::vector<Attribute> snowflake_columns(const JsonObject& dimension);

/// Adds the columns of `outer` but those of its `id`, from the rows whose ids are in `columns`.
/// Returns the keys that have no such row.
std::vector<Code> join_on_parts(Table<Code>& table, const Levels& columns, Table<Code> outer,
                                const Levels& id, const std::string& prefix, Dictionary& dictionary,
                                const std::string& place);

}  // namespace starmerge
