#include "tools/warehouses/write_warehouse.hpp"

#include "tools/system/terminal.hpp"
#include "tools/warehouses/description.hpp"
#include "tools/warehouses/formats.hpp"

namespace starmerge {
namespace {

const Format& format_for(const std::filesystem::path& path, const WriteOptions& options) {
  const Format& format = target_format(path);
  if (!options.escape_formulas || &format == &csv_format()) return format;
  throw Refusal("--escape-formulas", "it is for CSV files", "Leave it out, or write a folder");
}

void write_into(TableTarget& target, const Warehouse<Code>& warehouse) {
  target.finish(describe(warehouse, [&](TableKind kind, std::size_t i) {
    return kind == TableKind::fact ? target.add(warehouse.facts[i])
                                   : target.add(warehouse.dimensions[i]);
  }));
  show_progress("");
}

}  // namespace

void write_warehouse(const Warehouse<Code>& warehouse, const Dictionary& dictionary,
                     const std::filesystem::path& path, const WriteOptions& options,
                     const Format& format) {
  write_into(*format.create(path, dictionary, options), warehouse);
}

ResultOutput::ResultOutput(const std::filesystem::path& path, const WriteOptions& options,
                           bool force, const std::vector<std::filesystem::path>& inputs)
    : format_(format_for(path, options)),
      options_(options),
      staged_(path, format_.output, force, inputs),
      reports_(staged_.path()) {
  if (!format_.output.is_folder) create_folder(reports_ += ".reports");
}

void ResultOutput::commit(const Warehouse<Code>& warehouse, const Dictionary& dictionary) {
  auto target = format_.create(staged_.path(), dictionary, options_);
  write_into(*target, warehouse);
  target->attach_reports(reports_);
  target.reset();
  staged_.commit();
}

}  // namespace starmerge
