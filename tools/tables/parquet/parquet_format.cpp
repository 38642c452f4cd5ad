#include "tools/tables/parquet/parquet_format.hpp"

#include "tools/stores/engines/engines.hpp"
#include "tools/stores/transfer/engine_target.hpp"
#include "tools/stores/transfer/stored_tables.hpp"
#include "tools/tables/csv/csv_format.hpp"
#include "tools/tables/parquet/parquet_table.hpp"

namespace starmerge {
namespace {

class ParquetSource : public TableSource {
 public:
  ParquetSource(std::filesystem::path path, Engines& engines)
      : path_(std::move(path)), engines_(engines) {}

  LoadedTable read(const TableQuery& query) override try {
    // Spark takes only the rows that it is to hold.
    HelperEngine& reader = query.sink != nullptr ? engines_.helper() : engines_.duckdb();
    const ParquetTable table(parts_of(path_, query.findings), reader, engines_);
    return read_stored(table.rows, table.columns, path_.string(), query);
  } catch (const SqlFailure& failure) {
    throw Refusal(path_.string(), failure.place + " cannot read it: " + failure.problem,
                  "Write it again, with the program that made it");
  }

  std::vector<BareTable> read_all(Dictionary& dictionary, Findings& /*findings*/) override {
    // A file that was merely found may be one that a log has removed.
    if (!is_directory(path_)) require_no_table_log(absolute(path_).parent_path());
    std::vector<BareTable> tables;
    tables.push_back(bare_table(path_.stem(), dictionary, answers,
                                [&](const TableQuery& query) { return read(query); }));
    return tables;
  }

 private:
  std::filesystem::path path_;
  Engines& engines_;
};

class ParquetTarget : public EngineTarget {
 public:
  ParquetTarget(std::filesystem::path folder, const Dictionary& dictionary,
                const WriteOptions& options, Engines& engines)
      : EngineTarget(engines.helper(), dictionary, options),
        folder_(std::move(folder)),
        engines_(engines) {
    create_folder(folder_);
  }

 private:
  Json store(const ResultTable& table, const std::string& select) override {
    // Spark passes over what starts with `_`.
    const std::string stem = stems_.take(table.name);
    const std::string file = (stem.starts_with('_') ? "table." : "") + stem + ".parquet";
    engines_.helper().write_parquet(select, absolute(folder_ / file));
    return {{"file", file}};
  }

  std::string read_back(const Json& settings) override {
    Findings none;
    const auto parts = parts_of(folder_ / settings.at("file"), none);
    return checksum_of(ParquetTable(parts, engines_.helper(), engines_).rows);
  }

  void describe(const std::string& description) override {
    write_file(folder_ / "warehouse.json", description);
  }

  std::filesystem::path folder_;
  Engines& engines_;
  FileStems stems_;
};

}  // namespace

const Format& parquet_format() {
  static const Format format{
      .holds =
          [](const std::filesystem::path& path, const TableSettings& /*settings*/) {
            std::error_code missing;
            return is_directory(path, missing) || is_parquet_file(path);
          },
      .open = open_as<ParquetSource>,
      .output = csv_format().output,
      .create = create_as<ParquetTarget>};
  return format;
}

}  // namespace starmerge
