#include "tools/warehouses/table_loader.hpp"

#include "tools/text/encoding.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/column_values.hpp"
#include "tools/warehouses/description.hpp"
#include "tools/warehouses/formats.hpp"

namespace starmerge {
namespace {

std::vector<Attribute> typed_columns(const TableSettings& settings) {
  std::vector<Attribute> names;
  names.reserve(settings.types.size());
  for (const auto& [name, type] : settings.types) names.push_back(name);
  return names;
}

// Reports end in a row with a label, the sums, and nothing else.
void note_totals_row(const LoadedTable& loaded, const Dictionary& dictionary, Findings& findings) {
  if (!loaded.separator || loaded.table.rows() < 2) return;
  const Row last = loaded.table.rows() - 1;
  for (const auto& column : loaded.table.columns) {
    if (column.cells[last].empty()) continue;
    std::string label = folded(dictionary.text(column.cells[last]));
    if (label.ends_with(':')) label.pop_back();
    if (has_level({"total", "totals", "grand total", "sum"}, label)) {
      findings.push_back({{loaded.place_of(last)},
                          found::TotalsRow{dictionary.text(column.cells[last])},
                          Remedy::remove_row});
    }
    return;
  }
}

}  // namespace

void require_columns(const LoadedTable& loaded, const std::vector<Attribute>& names,
                     const std::string& named_at) {
  const auto is_present = [&](const Attribute& name) { return loaded.table.has(name); };
  const auto missing = std::ranges::find_if_not(names, is_present);
  if (missing == names.end()) return;
  const std::vector<Attribute> columns = loaded.table.names();
  std::string remedy = columns.empty() ? "Add it" : suggest(*missing, columns);
  if (loaded.separator && std::ranges::none_of(names, is_present)) {
    remedy += R"(. If the file has no header, name its columns: {"file": …, "columns": […]})";
  }
  const bool is_inline = loaded.place.starts_with(named_at);
  throw Refusal(is_inline ? named_at : named_at + ", in " + loaded.place,
                "there is no column " + in_quotes(*missing), remedy);
}

TableSettings TableLoader::settings_of(const JsonObject& owner) const {
  return parse_table_settings(owner.at("table"), owner.place_of("table"), cells_);
}

LoadedTable TableLoader::load(const JsonObject& owner, const TableSettings& settings,
                              const ColumnRoles& roles) {
  LoadedTable loaded = load_cells(owner, settings, roles);
  require_columns(loaded, roles.keys, owner.place());
  require_columns(loaded, typed_columns(settings), settings.place + ", types");
  note_totals_row(loaded, dictionary_, source_.findings);
  apply_column_types(loaded, settings, dictionary_);
  respell_numbers(loaded, settings, roles.keys, roles.measures, dictionary_, source_.findings);
  return loaded;
}

LoadedTable TableLoader::load_cells(const JsonObject& owner, const TableSettings& settings,
                                    const ColumnRoles& roles) {
  const Json& table = owner.at("table");
  if (table.is_object() && settings.file.empty() && settings.table.empty()) {
    const JsonObject json(table, settings.place,
                          {"columns", "rows", "decimal", "date_order", "types"});
    LoadedTable loaded{parse_inline_table(json, dictionary_), settings.place,
                       numbered_rows(json.place())};
    validity::require_distinct(settings.place, "column", loaded.table.names());
    return loaded;
  }
  if (settings.file.find('\0') != std::string::npos ||
      (settings.file.empty() && !is_database(description_))) {
    throw Refusal(settings.place, "it names no file", "Give a path relative to the JSON file");
  }
  std::filesystem::path file = description_;
  if (!settings.file.empty()) file = description_.parent_path() / settings.file;
  std::error_code error;
  if (!exists(file, error) && !error) {
    throw Refusal(settings.place, "there is no file " + file.string(),
                  "Give a path relative to the JSON file, with / between folders");
  }
  if (std::ranges::find(source_.files, file) == source_.files.end()) source_.files.push_back(file);

  std::vector<Attribute> known = typed_columns(settings);
  for (const auto* names : {&roles.keys, &roles.measures, &roles.others}) {
    known.insert(known.end(), names->begin(), names->end());
  }
  const auto tables = source_format(file, settings).open(file);
  return tables->read({dictionary_, source_.findings, settings, roles.owner, known});
}

}  // namespace starmerge
