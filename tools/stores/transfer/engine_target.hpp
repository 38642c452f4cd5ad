#pragma once

#include "tools/stores/transfer/result_types.hpp"

namespace starmerge {

/// A name for each of `wanted` that the dialect takes, and that differs from the others by more
/// than case. `reserved` are in use already.
Levels storable_names(const SqlDialect& sql, const Levels& wanted, Levels reserved = {});

/// The number of rows, and the sum of a hash of each. It compares tables within one engine.
std::string checksum_of(const SqlTable& rows);

/// A target that an engine writes. It does so at the end, when the types of all tables can be
/// chosen together, and reads each table back.
class EngineTarget : public TableTarget {
 public:
  EngineTarget(Engine& engine, const Dictionary& dictionary, const WriteOptions& options)
      : engine_(engine), dictionary_(dictionary), types_(options.types) {}

  /// Each gives null. `finish` puts the settings in its place.
  Json add(const Dimension<Code>& dimension) final;
  Json add(const Fact<Code>& fact) final;
  Json add_from_engine(const Fact<Code>& fact, const EngineRows& rows) final;
  void finish(Json description) final;

 protected:
  /// Stores the rows of the query, whose columns have the `storable_names` and their types. Gives
  /// the settings that find the table again.
  virtual Json store(const ResultTable& table, const std::string& select) = 0;

  /// The `checksum_of` that table, as an input would be read.
  virtual std::string read_back(const Json& settings) = 0;

  /// Once all tables are stored.
  virtual void describe(const std::string& description) = 0;

  /// The query for the table of reports, with a row for each line of each file in the folder.
  std::string select_reports(const std::filesystem::path& folder, bool as_ascii) const;

 private:
  void require_room(const std::string& name, const Table<Code>& table) const;
  Json write(const ResultTable& table);

  Engine& engine_;
  const Dictionary& dictionary_;
  std::vector<ColumnTypeName> types_;
  std::vector<ResultTable> tables_;
};

}  // namespace starmerge
