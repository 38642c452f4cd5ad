#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace starmerge {

/// A gzip or ZIP file. Nothing is ever written to the disk, and every failure is a `Refusal`.
class Archive {
 public:
  explicit Archive(std::filesystem::path file);

  static bool is_gzip(const std::filesystem::path& file);
  static bool is_zip(const std::filesystem::path& file);

  /// The paths of its files. A gzip file has one, named like itself without the last extension.
  const std::vector<std::string>& entries() const { return entries_; }

  /// Refuses more than `max_unpacked_bytes`, at once if the archive declares them, and with
  /// `has_rows` a row past its limit.
  std::string unpacked(const std::string& entry, bool has_rows) const;

 private:
  std::filesystem::path file_;
  std::vector<std::string> entries_;
};

}  // namespace starmerge
