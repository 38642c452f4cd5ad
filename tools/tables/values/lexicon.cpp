#include "tools/tables/values/lexicon.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "tools/support/text/names.hpp"

namespace starmerge {
namespace {

// clang-format off
const std::map<Words, std::set<std::string>> lexicon{
    {Words::key, {"code", "id", "key", "no", "nr", "num", "number", "pk", "sk"}},
    {Words::generic, {"category", "class", "code", "comment", "desc", "description", "group", "id",
                      "key", "kind", "label", "level", "name", "no", "note", "notes", "number", "pk",
                      "size", "sk", "status", "subcategory", "title", "type", "value"}},
    {Words::parent, {"boss", "manager", "mgr", "parent", "predecessor", "reports", "reportsto",
                     "successor", "supervisor"}},
    {Words::personal_name, {"familyname", "firstname", "fname", "forename", "givenname", "initial",
                            "initials", "lastname", "lname", "maidenname", "mi", "middlename",
                            "nickname", "preferredname", "surname"}},
    {Words::period, {"day", "half", "month", "period", "qtr", "quarter", "semester", "week",
                     "weekday"}},
    {Words::version_start, {"begin", "from", "start"}},
    {Words::version_end, {"end", "expiration", "expiry", "to", "until"}},
    {Words::version_current, {"active", "current", "latest"}},
    {Words::version_validity, {"effective", "scd", "valid"}},
    {Words::table_role, {"dim", "dimension", "fact", "facts", "fct", "table", "tbl"}},
    {Words::plan, {"budget", "estimate", "forecast", "goal", "plan", "planned", "quota", "target"}},
    {Words::placeholder, {"#n/a", "-", "--", "?", "blank", "missing", "n/a", "nodata", "none",
                          "notapplicable", "notavailable", "notdefined", "notknown", "notset",
                          "notspecified", "null", "tbd", "unassigned", "undefined", "unk", "unknown",
                          "unspecified"}},
    {Words::recurring_period, {"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "sept",
                               "oct", "nov", "dec", "january", "february", "march", "april", "june",
                               "july", "august", "september", "october", "november", "december",
                               "mon", "tue", "tues", "wed", "thu", "thurs", "fri", "sat", "sun",
                               "monday", "tuesday", "wednesday", "thursday", "friday", "saturday",
                               "sunday", "h", "m", "q", "s", "w", "wk"}},
    {Words::fact, {"fact", "facts", "fct"}},
    {Words::dimension, {"dim", "dimension"}},
    {Words::key_prefix, {"cod", "code", "fk", "id", "key", "pk", "sk"}},
    {Words::no_key, {"paid"}},
    {Words::name, {"email", "name", "title"}},
    {Words::numbered, {"line", "lineitem", "month", "period", "quarter", "week", "year"}},
    {Words::row_number, {"column1", "index", "indexlevel0", "level0", "row", "rownum", "rownumber",
                         "unnamed:0"}},
    {Words::update, {"edited", "etl", "load", "loaded", "modified", "update", "updated"}},
    {Words::about_one_member, {"address", "comment", "comments", "contact", "desc", "description",
                               "email", "employee", "fax", "fullname", "image", "note", "notes",
                               "owner", "phone", "photo", "salesperson", "url"}},
    {Words::calendar_level, {"month", "quarter", "semester", "week", "year"}},
    {Words::language, {"arabic", "chinese", "dutch", "french", "german", "hebrew", "italian",
                       "japanese", "korean", "polish", "portuguese", "russian", "spanish",
                       "swedish", "thai", "turkish"}},
    {Words::label, {"code", "english", "name"}},
    {Words::town, {"city", "town"}},
    {Words::county, {"county"}},
    {Words::state, {"province", "state"}},
    {Words::region, {"region", "territory"}},
    {Words::country, {"country", "nation"}},
    {Words::continent, {"continent"}}};
// clang-format on

}  // namespace

bool is_among(std::string_view text, Words words) {
  return lexicon.at(words).contains(plain_name(text));
}

bool mentions(std::string_view name, Words words) {
  const std::set<std::string>& known = lexicon.at(words);
  std::string before;
  for (const std::string& word : words_of(name)) {
    if (known.contains(word) || known.contains(before + word)) return true;
    before = word;
  }
  return false;
}

std::string stem_of_table(std::string_view name) {
  auto words = words_of(name);
  const auto is_role = [](const std::string& word) { return is_among(word, Words::table_role); };
  if (!std::ranges::all_of(words, is_role)) std::erase_if(words, is_role);
  std::string stem = std::accumulate(words.begin(), words.end(), std::string());
  if (stem.ends_with("ies")) return stem.replace(stem.size() - 3, 3, "y");
  if (stem.ends_with("sses")) return stem.substr(0, stem.size() - 2);
  if (stem.size() > 1 && stem.ends_with('s') && !stem.ends_with("ss")) stem.pop_back();
  return stem;
}

std::string undated_name(std::string_view name) {
  std::string rest;
  for (std::string word : words_of(name)) {
    std::erase_if(word, [](char c) { return c >= '0' && c <= '9'; });
    if (!is_among(word, Words::recurring_period)) rest += word + " ";
  }
  return stem_of_table(rest).empty() ? std::string(name) : stem_of_table(rest);
}

bool is_named_as_a_plan(std::string_view fact) {
  return std::ranges::any_of(words_of(fact), [](const std::string& word) {
    return is_among(stem_of_table(word), Words::plan);
  });
}

bool are_facts_named_alike(std::string_view a, std::string_view b) {
  const auto stems = [](std::string_view name) {
    std::set<std::string> all{stem_of_table(name)};
    for (std::string word : words_of(name)) {
      word.erase(word.find_last_not_of("0123456789") + 1);
      if (!word.empty() && !is_among(word, Words::table_role)) all.insert(stem_of_table(word));
    }
    return all;
  };
  const std::set<std::string> others = stems(b);
  return is_named_as_a_plan(a) == is_named_as_a_plan(b) &&
         std::ranges::any_of(stems(a),
                             [&](const std::string& stem) { return others.contains(stem); });
}

bool stands_for_no_value(std::string_view value) {
  if (is_prose(value)) return false;
  while (value.size() > 2 && std::string_view("(<[").find(value.front()) != std::string_view::npos)
    value = value.substr(1, value.size() - 2);
  const auto words = words_of(value);
  return value == "-1" || is_among(value, Words::placeholder) ||
         (!words.empty() && words.front() == "unknown");
}

NameLikeness likeness_of_names(std::string_view a, std::string_view b) {
  if (a == b) return NameLikeness::equal;
  if (plain_name(a) == plain_name(b)) return NameLikeness::alike;
  auto first = words_of(a);
  auto second = words_of(b);
  std::ranges::sort(first);
  std::ranges::sort(second);
  const bool has_all = std::ranges::includes(first, second) || std::ranges::includes(second, first);
  return has_all && !first.empty() && !second.empty() ? NameLikeness::related : NameLikeness::none;
}

}  // namespace starmerge
