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
};

/// Loads the tables that one description names: inline, text files, or in a database.
class TableLoader {
 public:
  /// Adds the files that it reads, and its findings, to `source`.
  TableLoader(std::filesystem::path description, Cells cells, bool is_ours, Dictionary& dictionary,
              Source& source, Engines& engines)
      : description_(std::move(description)),
        cells_(cells),
        is_ours_(is_ours),
        dictionary_(dictionary),
        source_(source),
        engines_(engines) {}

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

 private:
  LoadedTable load_cells(const JsonObject& owner, const TableSettings& settings,
                         const ColumnRoles& roles, RowLoader& loader);

  std::filesystem::path path_of(const std::string& name, const TableSettings& settings) const;
  void note_types(const LoadedTable& loaded, const TableSettings& settings,
                  const std::string& owner);

  LoadedTable load_file(const std::string& name, const TableSettings& settings,
                        const ColumnRoles& roles, RowLoader& loader);

  std::filesystem::path description_;
  Cells cells_;
  bool is_ours_;
  Dictionary& dictionary_;
  Source& source_;
  Engines& engines_;
  /// Each file is opened once, so that all tables of a database are one snapshot.
  std::map<std::filesystem::path, std::unique_ptr<TableSource>> open_;
};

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
