#include "tools/formats/csv/csv_reader.hpp"
#include "tools/formats/read_table.hpp"

namespace starmerge {

BareTable read_table(const std::filesystem::path& file, Dictionary& dictionary) {
  BareTable bare{file.stem().string()};
  const TableSettings settings;
  auto text = std::make_shared<const TextFile>(file, settings, bare.warnings);
  bare.table = read_csv(std::move(text), settings, {}, dictionary, bare.warnings).table;
  return bare;
}

}  // namespace starmerge
