#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "tools/support/system/files.hpp"
#include "tools/tables/format.hpp"
#include "tools/tables/table_settings.hpp"

namespace starmerge {

/// A file seen as well-formed UTF-8 without a byte-order mark, however it was saved. UTF-8 is read
/// from the disk piece by piece; any other encoding is converted into memory.
class TextFile {
 public:
  TextFile(const std::filesystem::path& file, const TableSettings& settings);

  /// The same for bytes in memory.
  TextFile(std::string place, std::string bytes, const TableSettings& settings);

  const std::string& place() const { return place_; }
  std::size_t size() const { return (file_ ? file_->size() : memory_.size()) - mark_bytes_; }

  /// About how many lines there are; exactly, if all end alike.
  std::size_t lines() const { return lines_; }

  bool has_backslash() const { return has_backslash_; }

  /// Fills `text` with the `count` bytes from `offset` on, or those up to the end.
  void read(std::size_t offset, std::size_t count, std::string& text) const;

  /// `FILE, line N`. Reads all that lies before `offset`.
  std::string place_at(std::size_t offset) const;

  /// The line of each of these offsets, which ascend.
  std::vector<std::size_t> lines_at(const std::vector<std::size_t>& offsets) const;

 private:
  void settle_encoding(const TableSettings& settings);
  void convert(const std::string& encoding, const std::string& named_at);

  std::string place_;
  std::unique_ptr<InputFile> file_;
  std::string memory_;
  std::size_t mark_bytes_ = 0;
  std::size_t lines_ = 0;
  bool has_backslash_ = false;
};

}  // namespace starmerge
