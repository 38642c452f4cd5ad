#include "tools/text/names.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "tools/text/encoding.hpp"

namespace starmerge {
namespace {

std::string joined_words(const std::vector<std::string>& words) {
  return std::accumulate(words.begin(), words.end(), std::string());
}

}  // namespace

std::vector<std::string> words_of(std::string_view name) {
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  std::vector<std::string> words(1);
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool is_separator = std::string_view(" \t_-.").find(name[i]) != std::string_view::npos;
    if (is_separator || (i > 0 && is_lower(name[i - 1]) && is_upper(name[i]))) words.emplace_back();
    if (!is_separator) words.back() += name[i];
  }
  std::erase(words, "");
  for (auto& word : words) word = folded(word);
  return words;
}

std::string plain_name(std::string_view name) {
  const auto words = words_of(name);
  return words.empty() ? std::string(name) : joined_words(words);
}

std::string table_stem(std::string_view name) {
  auto words = words_of(name);
  for (const char* noise : {"dim", "dimension", "fact", "fct"}) {
    if (words.size() > 1) std::erase(words, noise);
  }
  std::string stem = joined_words(words);
  if (stem.ends_with("ies")) return stem.replace(stem.size() - 3, 3, "y");
  if (stem.ends_with("sses")) return stem.substr(0, stem.size() - 2);
  if (stem.size() > 1 && stem.ends_with('s') && !stem.ends_with("ss")) stem.pop_back();
  return stem;
}

bool are_related(std::string_view a, std::string_view b) {
  auto first = words_of(a);
  auto second = words_of(b);
  std::ranges::sort(first);
  std::ranges::sort(second);
  return !first.empty() && !second.empty() &&
         (std::ranges::includes(first, second) || std::ranges::includes(second, first));
}

bool has_word(std::string_view name, const std::set<std::string>& words) {
  return std::ranges::any_of(words_of(name),
                             [&](const auto& word) { return words.contains(word); });
}

bool is_personal_name(std::string_view name) {
  const std::string plain = plain_name(name);
  return has_word(name, {"fname", "lname", "mi", "initial", "initials"}) ||
         std::ranges::any_of(
             std::array{"firstname", "lastname", "middlename", "givenname", "surname", "forename",
                        "nickname", "preferredname", "maidenname"},
             [&](const char* ending) { return plain.ends_with(ending); }) ||
         plain == "familyname";
}

bool is_named_as_parent(std::string_view name) {
  return has_word(name, {"boss", "manager", "mgr", "parent", "predecessor", "reports", "reportsto",
                         "successor", "supervisor"});
}

bool is_called_a_calendar(std::string_view name) {
  const std::set<std::string> words{"calendar", "date", "day", "period", "time"};
  return has_word(name, words) || words.contains(table_stem(name));
}

TableRole table_role(std::string_view name) {
  if (has_word(name, {"dim", "dimension"})) return TableRole::dimension;
  return has_word(name, {"fact", "facts", "fct"}) ? TableRole::fact : TableRole::unknown;
}

bool is_placeholder(std::string_view value) {
  static const std::set<std::string> words{"#n/a",
                                           "-",
                                           "--",
                                           "-1",
                                           "?",
                                           "blank",
                                           "missing",
                                           "n/a",
                                           "no data",
                                           "none",
                                           "not applicable",
                                           "not available",
                                           "not defined",
                                           "not known",
                                           "not set",
                                           "not specified",
                                           "null",
                                           "tbd",
                                           "unassigned",
                                           "undefined",
                                           "unk",
                                           "unknown",
                                           "unspecified"};
  if (value.size() > 24) return false;
  while (value.size() > 2 &&
         std::string_view("(<[").find(value.front()) != std::string_view::npos) {
    value = value.substr(1, value.size() - 2);
  }
  const std::string plain = folded(value);
  return words.contains(plain) || plain.starts_with("unknown ");
}

bool is_generic(std::string_view name) {
  static const std::set<std::string> generic{
      "category",    "class", "code",   "comment", "desc",  "description", "group",
      "id",          "key",   "kind",   "label",   "level", "name",        "no",
      "note",        "notes", "number", "pk",      "size",  "sk",          "status",
      "subcategory", "title", "type",   "value"};
  return generic.contains(plain_name(name));
}

bool sounds_like_key(std::string_view name) {
  const auto words = words_of(name);
  if (words.empty()) return false;
  const std::string& last = words.back();
  const bool is_glued_id = last.ends_with("id") && last.size() > 6 && !last.ends_with("paid");
  return is_glued_id || std::ranges::any_of(key_endings, [&](std::string_view ending) {
           return ending.size() > 2 ? last.ends_with(ending) : last == ending;
         });
}

std::string first_free(const std::string& wanted,
                       const std::function<bool(const std::string&)>& is_free) {
  std::string name = wanted;
  for (int n = 2; !is_free(name); ++n) name = wanted + "_" + std::to_string(n);
  return name;
}

std::string UniqueNames::take(const std::string& wanted) {
  return first_free(wanted, [&](const auto& name) { return taken_.insert(folded(name)).second; });
}

}  // namespace starmerge
