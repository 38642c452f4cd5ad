#pragma once

#include "tools/formats/csv/csv_format.hpp"

namespace starmerge {

/// Writes the warehouse at `path`, from where `read_warehouse` gives it back.
void write_warehouse(const Warehouse<Code>& warehouse, const Dictionary& dictionary,
                     const std::filesystem::path& path, const WriteOptions& options = {},
                     const Format& format = csv_format());

/// A merge's result and its reports, in the format that the name asks for. It appears whole or not
/// at all, as `StagedOutput` says.
class ResultOutput {
 public:
  ResultOutput(const std::filesystem::path& path, const WriteOptions& options, bool force,
               const std::vector<std::filesystem::path>& inputs);

  void protect(const std::vector<std::filesystem::path>& inputs) const { staged_.protect(inputs); }

  /// Where to write the reports, before `commit`.
  const std::filesystem::path& reports() const { return reports_; }

  void commit(const Warehouse<Code>& warehouse, const Dictionary& dictionary);

 private:
  const Format& format_;
  WriteOptions options_;
  StagedOutput staged_;
  std::filesystem::path reports_;
};

}  // namespace starmerge
