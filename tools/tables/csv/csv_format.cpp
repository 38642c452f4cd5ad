#include "tools/tables/csv/csv_format.hpp"

#include <unicode/uchar.h>

#include "tools/support/system/terminal.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/csv/csv_reader.hpp"
#include "tools/tables/csv/csv_writer.hpp"
#include "tools/tables/limits.hpp"
#include "tools/tables/result_folder.hpp"

namespace starmerge {
namespace {

class CsvSource : public TableSource {
 public:
  explicit CsvSource(std::filesystem::path file) : file_(std::move(file)) {}

  LoadedTable read(const TableQuery& query) override {
    return read_csv(std::make_shared<const TextFile>(file_, query.settings), query);
  }

  std::vector<BareTable> read_all(Dictionary& dictionary, Findings& /*findings*/) override {
    std::vector<BareTable> tables;
    tables.push_back(bare_table(file_.stem(), dictionary, answers,
                                [&](const TableQuery& query) { return read(query); }));
    return tables;
  }

 private:
  std::filesystem::path file_;
};

class CsvTarget : public TableTarget {
 public:
  CsvTarget(std::filesystem::path folder, const Dictionary& dictionary, const WriteOptions& options)
      : folder_(std::move(folder)), csv_(dictionary, options.escape_formulas) {
    create_folder(folder_);
  }

  Json add(const Dimension<Code>& dimension) override {
    return add(dimension.name, dimension.table);
  }
  Json add(const Fact<Code>& fact) override { return add(fact.name, fact.table); }

  Json add_from_engine(const Fact<Code>& fact, const EngineRows& rows) override {
    has_unseen_cells_ = true;
    return add(fact.name, fact.table, rows.export_csv());
  }

  void finish(Json description) override {
    if (csv_.cells() != Cells::tidied || has_unseen_cells_) {
      description["cells"] = csv_.cells() == Cells::escaped ? "escaped" : "verbatim";
    }
    write_file(folder_ / "warehouse.json", signed_text(std::move(description)));
  }

 private:
  Json add(const std::string& name, const Table<Code>& table,
           const std::vector<std::filesystem::path>& more_rows = {}) {
    std::string file_name = stems_.take(name) + ".csv";
    if (table.columns.size() > max_columns)
      throw too_many_columns("the result's " + in_quotes(name));
    show_progress("Writing " + file_name);
    FileWriter file(folder_ / file_name);
    file.write_through();
    csv_.write(table, [&](std::string_view text) { file.write(text); });
    for (const auto& part : more_rows) {
      InputFile(part).read_in_blocks([&](std::string_view text) { file.write(text); });
      remove(part);
    }
    file.close();
    return file_name;
  }

  std::filesystem::path folder_;
  CsvWriter csv_;
  FileStems stems_;
  bool has_unseen_cells_ = false;
};

}  // namespace

FileStems::FileStems() {
  // Windows keeps these for devices.
  for (const char* device : {"", "aux", "con", "nul", "prn"}) stems_.take(device);
}

std::string FileStems::take(const std::string& name) {
  constexpr std::size_t most_bytes = 100;
  std::string stem;
  for (std::size_t next = 0; next < name.size() && stem.size() < most_bytes;) {
    const std::size_t start = next;
    const std::int32_t c = next_character(name, next);
    const bool is_safe = c > 0 && (u_isalnum(c) != 0 || (c == '-' && start > 0));
    stem += is_safe ? name.substr(start, next - start) : "_";
  }
  return stems_.take(stem);
}

LoadedTable read_text_table(std::string place, std::string bytes, const TableQuery& query) {
  return read_csv(
      std::make_shared<const TextFile>(std::move(place), std::move(bytes), query.settings), query);
}

bool is_named_as_text_table(const std::filesystem::path& file) {
  return has_level({".csv", ".psv", ".tab", ".tsv", ".txt"}, folded(file.extension().string()));
}

const Format& csv_format() {
  static const Format format{
      .holds = nullptr,
      .open = open_as<CsvSource>,
      .output = {.is_folder = true, .why_not_a_result = why_not_a_result_folder},
      .create = create_as<CsvTarget>};
  return format;
}

}  // namespace starmerge
