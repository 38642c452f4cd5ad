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

/// Whether a table has the rows that the summary counts, and just the columns that it and the
/// description's `item` name. A table whose names had to change is known by their number.
bool is_as_summarized(const TableShape& shape, const Json& item, const Json& summarized) {
  std::set<Attribute> columns = item.value("degenerate", std::set<Attribute>{});
  if (item.contains("id")) columns.insert(item["id"].get<Attribute>());
  for (const Json& link : item.value("links", Json::array()))
    columns.insert(link.at("column").get<Attribute>());
  const bool is_renamed = item["table"].contains("columns");
  const auto is_there = [&](const Attribute& name) {
    return is_renamed || has_level(shape.columns, name) || has_level(shape.columns, "'" + name);
  };
  return summarized.at("rows").at("merged") == shape.rows &&
         std::ranges::all_of(columns, is_there) &&
         shape.columns.size() <= columns.size() + summarized.at("attributes").size();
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

std::optional<std::string> what_belies_summary(
    const Json& description, const Json& summary, const Levels& tables,
    const std::function<std::optional<TableShape>(const std::string&)>& shape_of) try {
  const auto signed_names = signed_tables(description);
  if (!signed_names) return "starmerge did not write its description";
  for (const std::string& name : tables) {
    if (!signed_names->contains(name)) return not_written(name);
  }
  for (const Json& summarized : summary.value("tables", Json::array())) {
    const char* list = summarized.at("kind") == "fact" ? "facts" : "dimensions";
    for (const Json& item : description.at(list)) {
      const Json& table = item.at("table");
      const std::string name =
          table.is_object() ? table.value("table", table.value("file", Json())) : table;
      if (item.at("name") != summarized.at("name") || !has_level(tables, name)) continue;
      const auto shape = shape_of(name);
      if (shape && !is_as_summarized(*shape, item, summarized)) return has_changed(name);
    }
  }
  return std::nullopt;
} catch (const Json::exception&) {
  return "its description or summary is not as starmerge writes them";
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
