#include <variant>

#include "model/refusal.hpp"
#include "tools/fuzzers/targets.hpp"
#include "tools/stores/table_rows.hpp"
#include "tools/tables/csv/csv_reader.hpp"
#include "tools/tables/csv/csv_writer.hpp"
#include "tools/tables/warehouses/column_values.hpp"

namespace starmerge {
namespace {

using TableOrMessage = std::variant<Table<Code>, std::string>;

TableOrMessage read_fuzzed(std::string_view text, const TableSettings& settings,
                           const std::vector<Attribute>& known, Dictionary& dictionary,
                           std::size_t chunk_bytes) {
  try {
    Findings findings;
    auto file = std::make_shared<const TextFile>("input", std::string(text), settings);
    LoadedTable loaded = read_csv(file, {dictionary, findings, settings, "", known}, chunk_bytes);
    if (loaded.table.rows() > 0) loaded.place_of(loaded.table.rows() - 1);
    SharedRows rows = rows_in_memory(loaded.table, dictionary);
    TableInReading table{std::move(loaded), std::move(rows), dictionary};
    apply_column_types(table, settings);
    if (!known.empty()) {
      respell_amounts(table, settings, {known.begin() + 1, known.end()});
      respell_numbers(table, settings, {known.front()}, {known.begin() + 1, known.end()}, findings);
    }
    move_cells(std::move(table.rows), table.loaded.table);
    return table.loaded.table;
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
}

TableSettings settings_chosen_by(unsigned bits) {
  TableSettings settings;
  if ((bits & 1U) != 0) settings.cells = Cells::verbatim;
  if ((bits & 2U) != 0) settings.columns = {"id", "amount", "day"};
  if ((bits & 4U) != 0) settings.types = {{"id", ColumnType::integer}, {"day", ColumnType::date}};
  if ((bits & 8U) != 0) settings.decimal = ',';
  settings.quotes = (bits & 16U) == 0;
  settings.skip = bits >> 7U;
  return settings;
}

void ensure_round_trip(const Table<Code>& table, Dictionary& dictionary, bool escape_formulas) {
  std::string written;
  CsvWriter writer(dictionary, escape_formulas);
  writer.write(table, [&](std::string_view text) { written += text; });
  for (const auto& known : {table.names(), std::vector{table.columns.back().name}}) {
    ensure(read_fuzzed(written, {.cells = writer.cells(), .is_ours = true}, known, dictionary,
                       csv_chunk_bytes) == TableOrMessage(table),
           "what is written reads back unchanged");
  }
}

}  // namespace

void fuzz_csv(std::string_view bytes) {
  if (bytes.empty()) return;
  const unsigned bits = static_cast<unsigned char>(bytes.front());
  const std::string_view text = bytes.substr(1);
  const TableSettings settings = settings_chosen_by(bits);
  const auto known =
      (bits & 32U) != 0 ? std::vector<Attribute>{} : std::vector<Attribute>{"id", "amount"};
  Dictionary dictionary;
  const TableOrMessage whole = read_fuzzed(text, settings, known, dictionary, csv_chunk_bytes);
  ensure(read_fuzzed(text, settings, known, dictionary, text.size() / 5 + 1) == whole,
         "the size of chunks does not matter");
  const auto* table = std::get_if<Table<Code>>(&whole);
  if (table != nullptr && !table->columns.empty()) {
    ensure_round_trip(*table, dictionary, (bits & 64U) != 0);
  }
}

}  // namespace starmerge
