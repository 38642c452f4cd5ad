#include "tools/tables/warehouses/table_loader.hpp"

#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/support/text/wording.hpp"
#include "tools/tables/limits.hpp"
#include "tools/tables/parquet/parquet_format.hpp"
#include "tools/tables/result_folder.hpp"
#include "tools/tables/warehouses/column_values.hpp"
#include "tools/tables/warehouses/description.hpp"
#include "tools/tables/warehouses/formats.hpp"

namespace starmerge {
namespace {

std::vector<Attribute> typed_columns(const TableSettings& settings) {
  std::vector<Attribute> names;
  names.reserve(settings.types.size());
  for (const auto& [name, type] : settings.types) names.push_back(name);
  return names;
}

}  // namespace

void append_rows(LoadedTable& all, const LoadedTable& more) {
  Levels names = all.table.names();
  std::ranges::copy(more.table.names(), std::back_inserter(names));
  for (const Attribute& name : names) {
    if (all.table.has(name) && more.table.has(name)) continue;
    throw Refusal(more.place,
                  "only one of it and " + all.place + " has the column " + in_quotes(name),
                  "Give all files of one table the same columns");
  }
  all.sure_numbers.insert(more.sure_numbers.begin(), more.sure_numbers.end());
  const Row before = all.table.rows();
  if (std::size_t{before} + more.table.rows() > max_rows) throw too_many_rows(more.place);
  for (auto& [name, cells] : all.table.columns)
    cells.insert(cells.end(), more.table[name].begin(), more.table[name].end());
  all.place_of = [before, earlier = std::move(all.place_of), later = more.place_of](Row row) {
    return row < before ? earlier(row) : later(row - before);
  };
}

void require_columns(const LoadedTable& loaded, const std::vector<Attribute>& names,
                     const std::string& named_at) {
  const auto is_present = [&](const Attribute& name) { return loaded.table.has(name); };
  const auto missing = std::ranges::find_if_not(names, is_present);
  if (missing == names.end()) return;
  const std::vector<Attribute> columns = loaded.table.names();
  std::string remedy = columns.empty() ? "Add it" : suggest(*missing, columns);
  if (loaded.separator && std::ranges::none_of(names, is_present)) {
    remedy +=
        R"(. If the file has no header, add one, or name its columns in a description: {"file": …, "columns": […]})";
  }
  const bool is_inline = loaded.place.starts_with(named_at);
  throw Refusal(is_inline ? named_at : named_at + ", in " + loaded.place,
                "there is no column " + in_quotes(*missing), remedy);
}

TableSettings TableLoader::settings_of(const JsonObject& owner) const {
  TableSettings settings = parse_table_settings(owner.at("table"), owner.place_of("table"), cells_);
  settings.is_ours = source_.is_result;
  settings.answers = answers_;
  return settings;
}

LoadedTable TableLoader::load(const JsonObject& owner, const TableSettings& settings,
                              const ColumnRoles& roles) {
  RowLoader in_memory;
  TableInReading read = load(owner, settings, roles, in_memory);
  move_cells(std::move(read.rows), read.loaded.table);
  return std::move(read.loaded);
}

TableInReading TableLoader::load(const JsonObject& owner, const TableSettings& settings,
                                 const ColumnRoles& roles, RowLoader& loader) {
  const std::size_t earlier_findings = source_.findings.size();
  TableInReading table{load_cells(owner, settings, roles, loader), nullptr, dictionary_};
  LoadedTable& loaded = table.loaded;
  require_columns(loaded, roles.keys, owner.place());
  require_columns(loaded, typed_columns(settings), settings.place + ", types");
  note_types(loaded, settings, roles.owner);
  table.rows = loader.finish(loaded, settings.cells, dictionary_);
  apply_column_types(table, settings);
  for (const auto& [measure, unit] : respell_amounts(table, settings, roles.measures)) {
    source_.units[{roles.owner, measure}] = unit;
    source_.findings.push_back(
        {{loaded.place}, found::DroppedUnit{measure, unit}, Remedy::declare_text});
  }
  respell_numbers(table, settings, roles.keys, roles.measures, source_.findings);
  for (Finding& finding : std::span(source_.findings).subspan(earlier_findings))
    finding.owner = roles.owner;
  for (Respelling& one : table.respellings) {
    one.table = roles.owner;
    source_.respellings.push_back(std::move(one));
  }
  return table;
}

LoadedTable TableLoader::load_cells(const JsonObject& owner, const TableSettings& settings,
                                    const ColumnRoles& roles, RowLoader& loader) {
  const Json& table = owner.at("table");
  if (table.is_object() && settings.file.empty() && settings.table.empty()) {
    const JsonObject json(table, settings.place,
                          {"columns", "rows", "decimal", "date_order", "types"});
    LoadedTable loaded{parse_inline_table(json, dictionary_), settings.place,
                       numbered_rows(json.place())};
    validity::require_distinct(settings.place, "column", loaded.table.names());
    loader.end_file(loaded, dictionary_);
    return loaded;
  }
  if (auto loaded = take_at_hand(settings, roles.is_fact)) {
    loader.end_file(*loaded, dictionary_);
    return std::move(*loaded);
  }
  LoadedTable loaded = load_file(settings.file, settings, roles, loader);
  for (const std::string& name : settings.more_files)
    append_rows(loaded, load_file(name, settings, roles, loader));
  return loaded;
}

std::optional<LoadedTable> TableLoader::take_at_hand(const TableSettings& settings,
                                                     bool is_last_use) {
  const auto found = at_hand_.find({settings.file, settings.table});
  if (found == at_hand_.end() || !found->second.as_read) return std::nullopt;
  BareTable& bare = found->second;
  note_file(path_of(settings.file, settings), settings);
  for (const std::string& name : settings.more_files) note_file(path_of(name, settings), settings);
  std::ranges::copy(std::exchange(bare.findings, {}), std::back_inserter(source_.findings));
  LoadedTable loaded = *bare.as_read;
  loaded.table = is_last_use ? std::move(bare.table) : Table<Code>(bare.table);
  if (is_last_use) at_hand_.erase(found);
  return loaded;
}

const Format& TableLoader::note_file(const std::filesystem::path& file,
                                     const TableSettings& settings) {
  if (std::ranges::count(source_.files, file) == 0) source_.files.push_back(file);
  const Format& format = source_format(file, settings);
  source_.has_parquet |= &format == &parquet_format();
  return format;
}

void TableLoader::note_types(const LoadedTable& loaded, const TableSettings& settings,
                             const std::string& owner) {
  for (std::size_t i = 0; i < loaded.table.columns.size(); ++i) {
    const Attribute& name = loaded.table.columns[i].name;
    if (i < loaded.types.size()) source_.types.push_back({owner, name, loaded.types[i]});
    const auto declared = settings.types.find(name);
    if (declared == settings.types.end()) continue;
    if (declared->second == ColumnType::date) source_.types.push_back({owner, name, "date"});
    if (declared->second == ColumnType::text) source_.types.push_back({owner, name, "text"});
  }
}

std::filesystem::path TableLoader::path_of(const std::string& name,
                                           const TableSettings& settings) const {
  if (name.find('\0') != std::string::npos || (name.empty() && !is_database(description_))) {
    throw Refusal(settings.place, "it names no file", "Give a path relative to the JSON file");
  }
  if (name.empty()) return description_;
  if (is_postgresql_address(name)) return name;
  std::filesystem::path file = description_.parent_path() / name;
  if (std::error_code error; !exists(file, error) && !error) {
    throw Refusal(settings.place, "there is no file " + file.string(),
                  "Give a path relative to the JSON file, with / between folders");
  }
  return file;
}

LoadedTable TableLoader::load_file(const std::string& name, const TableSettings& settings,
                                   const ColumnRoles& roles, RowLoader& loader) {
  const std::filesystem::path file = path_of(name, settings);

  std::vector<Attribute> known = typed_columns(settings);
  for (const auto* names : {&roles.keys, &roles.measures, &roles.others}) {
    known.insert(known.end(), names->begin(), names->end());
  }
  std::error_code error;
  auto& tables = open_[exists(file, error) ? weakly_canonical(file, error) : file];
  if (!tables) tables = note_file(file, settings).open(file, engines_);
  TableQuery query{dictionary_, source_.findings, settings, roles.owner, known, loader.sink()};
  query.settings.is_edited = source_.is_result && purpose_ == Purpose::input &&
                             !is_database(file) && has_been_edited(file);
  LoadedTable loaded = tables->read(query);
  loader.end_file(loaded, dictionary_);
  return loaded;
}

}  // namespace starmerge
