#include "tools/stores/transfer/transfer.hpp"

#include <fmt/format.h>

#include "tools/stores/transfer/spool.hpp"
#include "tools/tables/csv/csv_reader.hpp"

namespace starmerge {
namespace {

class PieceSink : public RowSink {
 public:
  explicit PieceSink(const ExportedRows::Piece& take) : take_(take) {}

  void add(Table<Code>& rows, const Dictionary& dictionary) override { take_(rows, dictionary); }

 private:
  const ExportedRows::Piece& take_;
};

}  // namespace

SqlTable upload(const Table<Code>& table, const Dictionary& dictionary, Engine& engine) {
  Spool spool(engine, table.columns.size());
  spool.add(table, dictionary);
  return spool.finish();
}

ExportedRows::ExportedRows(const SqlTable& table)
    : files_(table.engine->export_csv(table.select() +
                                      (table.order == no_order ? "" : " ORDER BY 1"))) {
  for (std::size_t i = 0; i < table.columns.size(); ++i) names_.push_back(column_at(i));
}

Table<Code> ExportedRows::read_file(const std::filesystem::path& file, Dictionary& dictionary,
                                    RowSink* sink) const try {
  // No line is blank or starts with a mark, since each starts with its order.
  const TableSettings exactly{.columns = names_,
                              .header = false,
                              .separator = ',',
                              .encoding = "utf-8",
                              .escapes = false,
                              .cells = Cells::verbatim};
  Findings none;
  return read_csv(std::make_shared<const TextFile>(file, exactly),
                  {.dictionary = dictionary, .findings = none, .settings = exactly, .sink = sink})
      .table;
} catch (const Refusal& refusal) {
  // The file is gone by the time that anyone reads the message.
  if (!refusal.place.starts_with(file.native())) throw;
  throw EngineLimit("a row from an engine", refusal.problem, refusal.remedy);
}

void ExportedRows::read(const Piece& take) const {
  PieceSink sink(take);
  Dictionary unused;
  for (const auto& file : files_) read_file(file, unused, &sink);
}

Table<Code> ExportedRows::read_all(Dictionary& dictionary) const {
  Table<Code> all;
  for (const Attribute& name : names_) all.add(name);
  for (const auto& file : files_) {
    Table<Code> more = read_file(file, dictionary, nullptr);
    if (all.rows() == 0) std::swap(all, more);
    for (auto& [name, cells] : all.columns)
      cells.insert(cells.end(), more[name].begin(), more[name].end());
  }
  return all;
}

Table<Code> download(const SqlTable& table, Dictionary& dictionary) {
  Table<Code> rows = ExportedRows(table).read_all(dictionary);
  rows.columns.erase(rows.columns.begin());
  return rows;
}

std::vector<std::vector<std::string>> ask_rows(Engine& engine, const std::string& from,
                                               const std::vector<std::string>& values) {
  SqlTable query{&engine, from, {}, no_order};
  for (const std::string& value : values) query.columns.push_back({value});
  Dictionary dictionary;
  const Table<Code> table = download(query, dictionary);
  std::vector<std::vector<std::string>> rows(table.rows());
  for (const auto& [name, cells] : table.columns) {
    for (Row row = 0; row < cells.size(); ++row) rows[row].push_back(dictionary.text(cells[row]));
  }
  return rows;
}

std::vector<std::size_t> ask_counts(Engine& engine, const std::string& from,
                                    const std::vector<std::string>& counts) {
  const auto rows = ask_rows(engine, from, counts);
  std::vector<std::size_t> numbers;
  for (const std::string& text : rows.at(0))
    numbers.push_back(text.empty() ? 0 : std::stoull(text));
  return numbers;
}

SqlTable brought(const SqlTable& table, Engine& engine) {
  if (table.engine == &engine) return table;
  Spool spool(engine, table.columns.size());
  ExportedRows(table).read([&](Table<Code>& rows, const Dictionary& dictionary) {
    rows.columns.erase(rows.columns.begin());
    spool.add(rows, dictionary);
  });
  return spool.finish();
}

std::string select_without_order(const SqlTable& table) {
  std::string list;
  for (std::size_t i = 0; i < table.columns.size(); ++i)
    list += fmt::format("{}{} AS {}", i == 0 ? "" : ", ", table.columns[i].sql, column_at(i));
  return fmt::format("SELECT {} FROM {} t", list, table.from);
}

}  // namespace starmerge
