#include "tools/files/read_warehouse.hpp"

#include "tools/files/description.hpp"
#include "tools/files/inline_warehouse.hpp"
#include "tools/files/input_file.hpp"
#include "tools/files/read_table.hpp"

namespace starmerge {

BareTable read_table(const std::filesystem::path& file, Dictionary& dictionary) {
  const InputFile input(file);
  std::string text;
  input.read(0, input.size(), text);
  if (!text.ends_with('\n')) text += '\n';
  BareTable result{file.stem().string()};
  auto& columns = result.table.columns;
  std::vector<std::string> fields(1);
  bool quoted = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') {
      if (!quoted && i > 0 && text[i - 1] == '"') fields.back() += c;
      quoted = !quoted;
    } else if (quoted || (c != ',' && c != '\n' && c != '\r')) {
      fields.back() += c;
    } else if (c == ',') {
      fields.emplace_back();
    } else if (c == '\n') {
      if (columns.empty()) {
        for (const auto& name : fields) columns.push_back({name, {}});
      } else if (fields.size() != columns.size()) {
        throw Refusal(file.string(), "a row is ragged", "Give it one field for each column");
      } else {
        for (std::size_t j = 0; j < fields.size(); ++j) {
          columns[j].cells.push_back(dictionary.intern(fields[j]));
        }
      }
      fields.assign(1, {});
    }
  }
  if (quoted) throw Refusal(file.string(), "a quote is never closed", "Close it");
  return result;
}

bool is_sqlite_file(const std::filesystem::path& file) {
  std::string start;
  if (is_regular_file(file)) InputFile(file).read(0, 15, start);
  return start == "SQLite format 3";
}

std::vector<BareTable> read_sqlite_tables(const std::filesystem::path& file, Dictionary&) {
  throw Refusal(file.string(), "SQLite cannot be read yet", "Use CSV files");
}

Source read_warehouse(const std::filesystem::path& path, Dictionary& dictionary, Purpose purpose) {
  const auto file = is_directory(path) ? path / "warehouse.json" : path;
  const Json json = read_json(file);
  Description description = parse_description(json, file.string(), Medium::file);
  Source source{std::move(description.warehouse), {file}};
  const auto load = [&](const JsonObject& owner) {
    const Json& table = owner.at("table");
    if (!table.is_string()) return table_from_json(table, dictionary, owner.place_of("table"));
    source.files.push_back(file.parent_path() / owner.text("table"));
    return read_table(source.files.back(), dictionary).table;
  };
  for (std::size_t i = 0; i < description.dimensions.size(); ++i) {
    const JsonObject& owner = description.dimensions[i];
    source.warehouse.dimensions[i].table = load(owner);
    if (const Json* key = owner.find("business_key")) {
      source.business_keys[owner.text("name")] =
          key->is_string() ? std::vector{owner.text("business_key")} : owner.texts("business_key");
    }
  }
  for (std::size_t i = 0; i < description.facts.size(); ++i) {
    source.warehouse.facts[i].table = load(description.facts[i]);
  }
  require_valid_at(file.string(), source.warehouse, purpose);
  for (auto& dimension : source.warehouse.dimensions) {
    if (purpose == Purpose::result) break;
    settle_ids(dimension.table, dimension.id, dictionary,
               [&](Row row) { return dimension.name + ", row " + std::to_string(row + 1); });
  }
  return source;
}

}  // namespace starmerge
