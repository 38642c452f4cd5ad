#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/support/json/json.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

void require_type(bool has_it, const Json& value, const std::string& place, const char* wanted) {
  if (has_it) return;
  const std::string found = value.is_array()    ? "a list"
                            : value.is_object() ? "an object"
                            : value.is_string() ? "the string " + in_quotes(as_text(value, place))
                                                : value.dump();
  throw Refusal(place, fmt::format("this is {}, not {}", found, wanted),
                fmt::format("Write {} here", wanted));
}

}  // namespace

const std::string& as_text(const Json& value, const std::string& place) {
  if (!value.is_string()) require_type(false, value, place, "a string in double quotes");
  return value.get_ref<const std::string&>();
}

std::vector<std::string> as_texts(const Json& value, const std::string& place) {
  std::vector<std::string> texts;
  for (const Json& item : as_list(value, place)) texts.push_back(as_text(item, place));
  return texts;
}

const Json::array_t& as_list(const Json& value, const std::string& place) {
  require_type(value.is_array(), value, place, "a list in [ ]");
  return value.get_ref<const Json::array_t&>();
}

const Json::object_t& as_object(const Json& value, const std::string& place) {
  require_type(value.is_object(), value, place, "an object in { }");
  return value.get_ref<const Json::object_t&>();
}

JsonObject::JsonObject(const Json& value, std::string place,
                       const std::vector<std::string>& known_keys)
    : value_(&value), place_(std::move(place)) {
  for (const auto& [key, member] : as_object(value, place_)) {
    if (std::ranges::find(known_keys, key) == known_keys.end()) {
      throw Refusal(place_, "the key " + in_quotes(key) + " is unknown", suggest(key, known_keys));
    }
  }
}

std::string JsonObject::place_of(std::string_view key) const {
  return fmt::format("{}, {}", place_, key);
}

const Json* JsonObject::find(std::string_view key) const {
  const auto member = value_->find(std::string(key));
  return member == value_->end() || member->is_null() ? nullptr : &*member;
}

const Json& JsonObject::at(std::string_view key) const {
  if (const Json* member = find(key)) return *member;
  throw Refusal(place_, "the key " + in_quotes(key) + " is missing", "Add it");
}

std::string JsonObject::text(std::string_view key) const { return as_text(at(key), place_of(key)); }

std::vector<std::string> JsonObject::texts(std::string_view key) const {
  return as_texts(at(key), place_of(key));
}

const Json::array_t& JsonObject::list(std::string_view key) const {
  return as_list(at(key), place_of(key));
}

std::string JsonObject::text_or(std::string_view key, const std::string& fallback) const {
  return find(key) == nullptr ? fallback : text(key);
}

bool JsonObject::flag_or(std::string_view key, bool fallback) const {
  const Json* member = find(key);
  if (member == nullptr) return fallback;
  require_type(member->is_boolean(), *member, place_of(key), "true or false");
  return member->get<bool>();
}

std::size_t JsonObject::count_or(std::string_view key, std::size_t fallback) const {
  const Json* member = find(key);
  if (member == nullptr) return fallback;
  // To JSON Schema, `2.0` is a whole number too.
  const double value = member->is_number() ? member->get<double>() : -1;
  require_type(
      member->is_number_unsigned() || (value >= 0 && value < 1e19 && std::floor(value) == value),
      *member, place_of(key), "a whole number from 0 up");
  return member->get<std::size_t>();
}

std::vector<std::string> JsonObject::texts_or_none(std::string_view key) const {
  return find(key) == nullptr ? std::vector<std::string>{} : texts(key);
}

const Json::array_t& JsonObject::list_or_none(std::string_view key) const {
  static const Json::array_t none;
  return find(key) == nullptr ? none : list(key);
}

}  // namespace starmerge
