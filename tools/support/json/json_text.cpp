#include <algorithm>
#include <set>
#include <streambuf>

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/support/json/json.hpp"
#include "tools/support/system/files.hpp"
#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

constexpr auto use_table_files = "Keep large tables in CSV files";

void require_json_size(std::size_t bytes, const std::string& place) {
  if (bytes <= max_json_bytes) return;
  throw Refusal(place,
                fmt::format("the JSON is larger than the limit of {} MiB", max_json_bytes >> 20U),
                use_table_files);
}

// Builds the value from the library's parsing events. The library's own builder has no limits,
// lets a key overwrite another, and copies an ordered object's members each time that it grows.
// It is also the parser's stream, so that it knows how far the parser has come.
class JsonBuilder : public std::streambuf {
 public:
  JsonBuilder(std::string_view text, const std::string& place) : text_(text), place_(place) {
    char* start = const_cast<char*>(text.data());
    setg(start, start, start + text.size());
  }

  Json build() {
    // The library would take a NUL for the end of the text.
    if (const std::size_t nul = text_.find('\0'); nul != std::string_view::npos) {
      refuse(nul + 1, "this is not valid JSON (a NUL byte)", "Remove it");
    }
    open_.emplace_back();
    std::istream stream(this);
    Json::sax_parse(stream, this);
    return std::move(open_.front().values.front());
  }

  bool null() { return add(nullptr); }
  bool boolean(bool value) { return add(value); }
  bool number_integer(std::int64_t value) { return add(value); }
  bool number_unsigned(std::uint64_t value) { return add(value); }
  bool number_float(double value, const std::string&) { return add(value); }
  bool string(std::string& value) { return add(value); }
  static bool binary(Json::binary_t&) { return false; }
  bool start_object(std::size_t) { return start(); }
  bool start_array(std::size_t) { return start(); }

  bool key(std::string& name) {
    if (!open_.back().seen.insert(name).second) {
      refuse(position(), "the key " + in_quotes(name) + " stands twice", "Remove one");
    }
    open_.back().keys.push_back(name);
    return true;
  }

  bool end_object() {
    Open& members = open_.back();
    Json::object_t object;
    object.reserve(members.keys.size());
    for (std::size_t i = 0; i < members.keys.size(); ++i) {
      object.emplace_back(std::move(members.keys[i]), std::move(members.values[i]));
    }
    open_.pop_back();
    return add(std::move(object));
  }

  bool end_array() {
    Json::array_t values = std::move(open_.back().values);
    open_.pop_back();
    return add(std::move(values));
  }

  bool parse_error(std::size_t offset, const std::string&, const Json::exception& error) {
    std::string_view reason = error.what();
    const std::size_t dash = reason.find(" - ");
    reason.remove_prefix(dash != std::string_view::npos ? dash + 3 : reason.find("] ") + 2);
    reason = reason.substr(0, std::min(reason.find("; last read"), std::size_t{160}));
    refuse(offset, fmt::format("this is not valid JSON ({})", reason),
           is_utf8(text_) ? "Look there for a missing or extra comma, quote or bracket"
                          : "Save it as UTF-8");
  }

 private:
  struct Open {
    Json::array_t values;
    std::vector<std::string> keys;
    std::set<std::string> seen;
  };

  std::size_t position() const { return static_cast<std::size_t>(gptr() - eback()); }

  [[noreturn]] void refuse(std::size_t offset, const std::string& problem,
                           const std::string& remedy) const {
    const std::string_view before = text_.substr(0, std::max<std::size_t>(offset, 1) - 1);
    const auto column = std::ranges::count_if(before.substr(before.rfind('\n') + 1),
                                              [](char c) { return (c & 0xC0) != 0x80; });
    throw Refusal(fmt::format("{}, line {}, column {}", place_,
                              std::ranges::count(before, '\n') + 1, column + 1),
                  problem, remedy);
  }

  bool start() {
    if (open_.size() > max_json_depth) {
      refuse(position(),
             fmt::format("the JSON is nested deeper than the limit of {}", max_json_depth),
             "Check that this is the right file");
    }
    open_.emplace_back();
    return true;
  }

  bool add(Json value) {
    values_ += value.is_object() ? 1 + 2 * value.size() : 1;
    if (values_ > max_json_values) {
      refuse(position(),
             "the JSON has more than the limit of " + with_commas(max_json_values) + " values",
             use_table_files);
    }
    open_.back().values.push_back(std::move(value));
    return true;
  }

  std::string_view text_;
  const std::string& place_;
  std::vector<Open> open_;
  std::size_t values_ = 0;
};

void append_json(std::string& text, const Json& value, std::size_t depth) {
  if (value.is_primitive()) {
    text += value.dump(-1, ' ', false, Json::error_handler_t::replace);
    return;
  }
  const bool one_line =
      value.empty() || (value.is_array() && std::ranges::all_of(value, &Json::is_primitive));
  text += value.is_array() ? '[' : '{';
  for (auto item = value.begin(); item != value.end(); ++item) {
    if (item != value.begin()) text += one_line ? ", " : ",";
    if (!one_line) text.append("\n").append(2 * depth + 2, ' ');
    if (value.is_object()) {
      append_json(text, item.key(), depth);
      text += ": ";
    }
    append_json(text, *item, depth + 1);
  }
  if (!one_line) text.append("\n").append(2 * depth, ' ');
  text += value.is_array() ? ']' : '}';
}

}  // namespace

Json parse_json(std::string_view text, const std::string& place) {
  require_json_size(text.size(), place);
  const MarkedEncoding encoding = marked_encoding(text);
  text.remove_prefix(encoding.mark_bytes);
  if (encoding.name.empty() || encoding.name == "UTF-8") return JsonBuilder(text, place).build();
  std::string decoded;
  if (!Decoder(encoding.name, place).decode(text, true, decoded)) {
    throw Refusal(place, "it is not valid " + encoding.name, "Save it as UTF-8");
  }
  return JsonBuilder(decoded, place).build();
}

Json read_json(const std::filesystem::path& file) {
  const InputFile input(file);
  require_json_size(input.size(), file.string());
  std::string text;
  input.read(0, input.size(), text);
  return parse_json(text, file.string());
}

std::string format_json(const Json& value) {
  std::string text;
  append_json(text, value, 0);
  return text + '\n';
}

void print_json(const Json& value) { fmt::print("{}", format_json(value)); }

}  // namespace starmerge
