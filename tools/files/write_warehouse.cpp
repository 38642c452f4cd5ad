#include "tools/files/write_warehouse.hpp"

#include <set>

#include "tools/files/description.hpp"
#include "tools/files/encoding.hpp"
#include "tools/files/file_writer.hpp"

namespace starmerge {
namespace {

std::string csv_field(std::string_view text) {
  if (text.find_first_of(",\"\r\n") == std::string_view::npos) return std::string(text);
  std::string field = "\"";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return field + '"';
}

}  // namespace

void write_warehouse(const Warehouse<Code>& warehouse, const Dictionary& dictionary,
                     const std::filesystem::path& folder, const WriteOptions& options) {
  if (options.escape_formulas) throw Refusal("output", "formulas cannot be escaped yet", "Wait");
  create_folder(folder);
  std::set<std::string> taken;
  Json json = describe(warehouse, [&](TableKind kind, std::size_t i) {
    const bool is_fact = kind == TableKind::fact;
    const auto& table = is_fact ? warehouse.facts[i].table : warehouse.dimensions[i].table;
    std::string name =
        (is_fact ? warehouse.facts[i].name : warehouse.dimensions[i].name).substr(0, 80);
    for (char& c : name) c = std::isalnum(static_cast<unsigned char>(c)) != 0 ? c : '_';
    while (!taken.insert(folded(name)).second) name += '_';
    FileWriter file(folder / (name + ".csv"));
    for (const auto& column : table.columns) {
      file.write(csv_field(column.name) + (&column == &table.columns.back() ? '\n' : ','));
    }
    for (Row row = 0; row < table.rows(); ++row) {
      for (const auto& column : table.columns) {
        file.write(csv_field(dictionary.text(column.cells[row])) +
                   (&column == &table.columns.back() ? '\n' : ','));
      }
    }
    file.close();
    return Json(name + ".csv");
  });
  json["written_by"] = "starmerge";
  write_file(folder / "warehouse.json", format_json(json));
}

void write_sqlite(const Warehouse<Code>&, const Dictionary&, const std::filesystem::path& file) {
  throw Refusal(file.string(), "SQLite cannot be written yet", "Write a folder");
}

bool has_sqlite_extension(const std::filesystem::path& path) {
  const std::string extension = folded(path.extension().string());
  return extension == ".sqlite" || extension == ".sqlite3" || extension == ".db";
}

}  // namespace starmerge
