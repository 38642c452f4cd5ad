#include "tools/tables/warehouses/write_warehouse.hpp"

#include "tools/stores/engines/engines.hpp"
#include "tools/support/system/terminal.hpp"
#include "tools/tables/result_folder.hpp"
#include "tools/tables/warehouses/description.hpp"
#include "tools/tables/warehouses/formats.hpp"

namespace starmerge {
namespace {

void write_into(TableTarget& target, const Warehouse<Code>& warehouse, const AddFact& add_fact,
                const std::vector<Fact<Code>>& other_tables = {}) {
  Json description = describe(warehouse, [&](TableKind kind, std::size_t i) {
    return kind == TableKind::fact ? add_fact(target, i) : target.add(warehouse.dimensions[i]);
  });
  for (const Fact<Code>& other : other_tables)
    description["other_tables"].push_back({{"name", other.name}, {"table", target.add(other)}});
  target.finish(std::move(description));
  show_progress("");
}

}  // namespace

void write_warehouse(const Warehouse<Code>& warehouse, const Dictionary& dictionary,
                     const std::filesystem::path& path, const WriteOptions& options,
                     const Format& format) {
  Engines engines;
  const auto written = format.create(path, dictionary, options, engines);
  write_into(*written, warehouse,
             [&](TableTarget& target, std::size_t i) { return target.add(warehouse.facts[i]); });
  written->commit();
}

ResultOutput::ResultOutput(std::filesystem::path path, bool force,
                           const std::vector<std::filesystem::path>& inputs, Engines& engines)
    : path_(std::move(path)), force_(force), engines_(engines), format_(target_format(path_)) {
  if (format_.claim != nullptr) {
    protect(inputs);
    reports_ = engines.scratch.new_path();
  } else {
    reports_ = staged_.emplace(path_, format_.output, force, inputs).path();
    engines.scratch.prefer(staged_->home());
  }
  if (!format_.output.is_folder) create_folder(reports_ += ".reports");
}

void ResultOutput::protect(const std::vector<std::filesystem::path>& inputs) const {
  staged_ ? staged_->protect(inputs) : format_.claim(path_, force_, inputs, engines_);
}

void ResultOutput::write(const Source& result, const AddFact& add_fact,
                         const Dictionary& dictionary, const WriteOptions& options,
                         const Format& format) {
  target_ = format.create(place(), dictionary, options, engines_);
  write_into(*target_, result.warehouse, add_fact, result.other_tables);
}

void ResultOutput::commit() {
  target_->attach_reports(reports_);
  target_->commit();
  target_.reset();
  if (format_.output.is_folder) seal_folder(reports_);
  if (staged_) staged_->commit();
}

}  // namespace starmerge
