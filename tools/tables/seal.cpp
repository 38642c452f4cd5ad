#include "tools/tables/seal.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include "tools/support/text/wording.hpp"
#include "tools/tables/format.hpp"

namespace starmerge {
namespace {

unsigned long crc_after(unsigned long crc, std::string_view bytes) {
  return crc32_z(crc, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

}  // namespace

std::string seal_text(const Seal& seal) { return format_json(seal); }

std::string not_written(const std::string& name) {
  return "it holds " + in_quotes(name) + ", which starmerge did not write";
}

std::string has_changed(const std::string& name) {
  return in_quotes(name) + " has changed since starmerge wrote it";
}

std::optional<std::string> what_breaks_seal(
    const std::string& seal, const Levels& names,
    const std::function<std::string(const std::string&)>& fingerprint_of) {
  const Json recorded = parse_json(seal, "its checksums");
  for (const std::string& name : names) {
    if (!recorded.contains(name)) return not_written(name);
  }
  for (const std::string& name : names) {
    if (recorded[name] != fingerprint_of(name)) return has_changed(name);
  }
  return std::nullopt;
}

void Checksum::add(std::string_view bytes) {
  size_ += bytes.size();
  constexpr std::size_t enough_bytes = 4096;
  if (waiting_.size() + bytes.size() < enough_bytes) {
    waiting_ += bytes;
  } else {
    crc_ = crc_after(crc_after(crc_, waiting_), bytes);
    waiting_.clear();
  }
}

void Checksum::add_cell(std::string_view cell) {
  add(cell);
  // No UTF-8 has this byte.
  add("\xff");
}

std::string Checksum::text() const {
  return fmt::format("{} bytes, CRC-32 {:08x}", size_, crc_after(crc_, waiting_));
}

}  // namespace starmerge
