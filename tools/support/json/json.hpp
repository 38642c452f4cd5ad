#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <nlohmann/json.hpp>

namespace starmerge {

/// Keeps its keys in order, so that files read well and the same input gives the same bytes.
using Json = nlohmann::ordered_json;

/// JSON past one of these is refused. docs/format.md states them.
inline constexpr std::size_t max_json_depth = 64;
inline constexpr std::size_t max_json_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t max_json_values = 8'000'000;

/// Indented JSON with a final line break. A list of plain values, such as a row, takes one line.
std::string format_json(const Json& value);

/// Writes `format_json(value)` to standard output.
void print_json(const Json& value);

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. Refuses, with line and column after
/// `place`, bad syntax, a key that stands twice, and what is past the limits.
Json parse_json(std::string_view text, const std::string& place);

Json read_json(const std::filesystem::path& file);

/// Each refuses a value of another type, as being at `place`.
const std::string& as_text(const Json& value, const std::string& place);
std::vector<std::string> as_texts(const Json& value, const std::string& place);
const Json::array_t& as_list(const Json& value, const std::string& place);
const Json::object_t& as_object(const Json& value, const std::string& place);

/// A strict view of a JSON object, which must outlive it. A key that is unknown, missing or of the
/// wrong type is refused. An optional key that is `null` counts as absent.
class JsonObject {
 public:
  JsonObject(const Json& value, std::string place, const std::vector<std::string>& known_keys);

  const std::string& place() const { return place_; }
  std::string place_of(std::string_view key) const;

  /// Null when the key is absent.
  const Json* find(std::string_view key) const;
  const Json& at(std::string_view key) const;

  std::string text(std::string_view key) const;
  std::vector<std::string> texts(std::string_view key) const;
  const Json::array_t& list(std::string_view key) const;

  std::string text_or(std::string_view key, const std::string& fallback) const;
  bool flag_or(std::string_view key, bool fallback) const;
  std::size_t count_or(std::string_view key, std::size_t fallback) const;
  std::vector<std::string> texts_or_none(std::string_view key) const;
  const Json::array_t& list_or_none(std::string_view key) const;

 private:
  const Json* value_;
  std::string place_;
};

}  // namespace starmerge
