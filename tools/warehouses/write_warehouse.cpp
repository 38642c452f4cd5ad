#include "tools/warehouses/write_warehouse.hpp"

#include <unicode/uchar.h>

#include "tools/formats/csv/csv_writer.hpp"
#include "tools/formats/limits.hpp"
#include "tools/system/file_writer.hpp"
#include "tools/system/terminal.hpp"
#include "tools/text/unique_names.hpp"
#include "tools/text/wording.hpp"
#include "tools/warehouses/description.hpp"

namespace starmerge {
namespace {

// Letters, digits, `-` and `_` only, so that it is no path, no hidden file and no option.
std::string file_stem_for(const std::string& name) {
  constexpr std::size_t most_bytes = 100;
  std::string stem;
  for (std::size_t next = 0; next < name.size() && stem.size() < most_bytes;) {
    const std::size_t start = next;
    const std::int32_t c = next_character(name, next);
    const bool is_safe = c > 0 && (u_isalnum(c) != 0 || (c == '-' && start > 0));
    stem += is_safe ? name.substr(start, next - start) : "_";
  }
  return stem;
}

}  // namespace

void write_warehouse(const Warehouse<Code>& warehouse, const Dictionary& dictionary,
                     const std::filesystem::path& folder, const WriteOptions& options) {
  create_folder(folder);
  CsvWriter csv(dictionary, options.escape_formulas);
  UniqueNames stems;
  // Windows keeps these for devices.
  for (const char* device : {"", "aux", "con", "nul", "prn"}) stems.take(device);
  const auto write_table = [&](const std::string& name, const Table<Code>& table) {
    const std::string file_name = stems.take(file_stem_for(name)) + ".csv";
    if (table.columns.size() > max_columns)
      throw too_many_columns("the result's " + in_quotes(name));
    show_progress("Writing " + file_name);
    FileWriter file(folder / file_name);
    csv.write(table, [&](std::string_view text) { file.write(text); });
    file.close();
    return Json(file_name);
  };
  Json description = describe(warehouse, [&](TableKind kind, std::size_t i) {
    return kind == TableKind::dimension
               ? write_table(warehouse.dimensions[i].name, warehouse.dimensions[i].table)
               : write_table(warehouse.facts[i].name, warehouse.facts[i].table);
  });
  if (csv.cells() != Cells::tidied) {
    description["cells"] = csv.cells() == Cells::escaped ? "escaped" : "verbatim";
  }
  description["written_by"] = "starmerge";
  write_file(folder / "warehouse.json", format_json(description));
  show_progress("");
}

}  // namespace starmerge
