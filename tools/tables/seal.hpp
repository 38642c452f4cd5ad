#pragma once

#include <functional>
#include <map>
#include <optional>

#include "model/hierarchy.hpp"
#include "tools/support/json/json.hpp"

// How `--force` knows that all which it would destroy is as starmerge wrote it. Each `what_…` gives
// the reason why that is not so, or nothing.

namespace starmerge {

/// What a result records of itself: a fingerprint of each of its files or tables, by name.
using Seal = std::map<std::string, std::string>;

std::string seal_text(const Seal& seal);

/// Each of the `names` that are there now must be in the seal, with its fingerprint. What was
/// removed cannot be lost.
std::optional<std::string> what_breaks_seal(
    const std::string& seal, const Levels& names,
    const std::function<std::string(const std::string&)>& fingerprint_of);

inline constexpr const char* has_no_seal =
    "it has no checksums, so nothing shows that it is as starmerge wrote it";

std::string not_written(const std::string& name);
std::string has_changed(const std::string& name);

/// The length and CRC-32 of some bytes. It tells of an edit, but not of a forgery.
class Checksum {
 public:
  void add(std::string_view bytes);
  /// Also marks where it ends.
  void add_cell(std::string_view cell);
  std::string text() const;

 private:
  /// zlib is slow on a few bytes at a time.
  std::string waiting_;
  std::size_t size_ = 0;
  unsigned long crc_ = 0;
};

}  // namespace starmerge
