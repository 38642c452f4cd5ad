#pragma once

#include "tools/tables/csv/csv_format.hpp"
#include "tools/tables/warehouses/source.hpp"

namespace starmerge {

/// Writes the warehouse at `path`, from where `read_warehouse` gives it back.
void write_warehouse(const Warehouse<Code>& warehouse, const Dictionary& dictionary,
                     const std::filesystem::path& path, const WriteOptions& options = {},
                     const Format& format = csv_format());

/// Gives the target fact number `index`, and returns what that does.
using AddFact = std::function<Json(TableTarget& target, std::size_t index)>;

/// A merge's result and its reports. It appears whole or not at all: as `StagedOutput` says, or in
/// one transaction.
class ResultOutput {
 public:
  ResultOutput(std::filesystem::path path, bool force,
               const std::vector<std::filesystem::path>& inputs, Engines& engines);

  /// The one that the name asks for. CSV stands for any folder.
  const Format& format() const { return format_; }

  void protect(const std::vector<std::filesystem::path>& inputs) const;

  /// Where to write the reports, before `commit`.
  const std::filesystem::path& reports() const { return reports_; }

  /// Where the tables lie until then.
  std::filesystem::path place() const { return staged_ ? staged_->path() : path_; }

  /// `format` is `format()`, or for a folder any format of folders.
  void write(const Source& result, const AddFact& add_fact, const Dictionary& dictionary,
             const WriteOptions& options, const Format& format);

  void commit();

 private:
  std::filesystem::path path_;
  bool force_;
  Engines& engines_;
  const Format& format_;
  std::optional<StagedOutput> staged_;
  std::filesystem::path reports_;
  std::unique_ptr<TableTarget> target_;
};

}  // namespace starmerge
