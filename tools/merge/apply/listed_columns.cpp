#include "tools/merge/apply/listed_columns.hpp"

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

std::vector<ColumnNumber> columns_of_line(const Correspondence& same, const JsonObject& line) {
  auto columns = columns_in(same, line, "left");
  for (const ColumnNumber column : columns_in(same, line, "right")) columns.push_back(column);
  if (columns.size() > 1) return columns;
  throw Refusal(line.place(), "it names fewer than two columns", R"(Give a "left" and a "right")");
}

void apply_distinct(const JsonObject& line, Matcher& matcher) {
  const auto columns = columns_of_line(matcher.same, line);
  for (const ColumnNumber a : columns) {
    for (const ColumnNumber b : columns) {
      if (matcher.same.are_same(a, b)) continue;
      matcher.same.keep_apart(a, b);
      if (is_by_user(line) && matcher.same[a].is_left && !matcher.same[b].is_left &&
          matcher.same[a].is_id && matcher.same[b].is_id)
        matcher.plan.confirmed_tables.emplace(matcher.same[a].table_name,
                                              matcher.same[b].table_name);
    }
  }
}

void apply_same(const JsonObject& line, Matcher& matcher) {
  Correspondence& same = matcher.same;
  const auto columns = columns_of_line(same, line);
  if (is_by_user(line)) matcher.confirmed.push_back(columns.front());
  for (const ColumnNumber column : columns) {
    if (same.join(columns.front(), column, "the matching file says so") || !is_by_user(line))
      continue;
    throw Refusal(
        line.place(),
        fmt::format(
            "{} cannot be the same as {}: that would join two columns of one table, "
            "two ids of one side, a fact's column with a dimension's, or columns listed as distinct",
            same[columns.front()].full_name(), same[column].full_name()),
        "Remove one of the entries that contradict each other");
  }
}

}  // namespace

std::vector<ColumnNumber> columns_named(const Correspondence& same, const std::string& name,
                                        std::optional<bool> is_left, const std::string& place) {
  std::vector<ColumnNumber> found;
  std::vector<std::string> known;
  for (const TableKind kind : {TableKind::dimension, TableKind::fact}) {
    for (ColumnNumber c = 0; c < same.columns().size(); ++c) {
      if (same[c].kind != kind || same[c].is_left != is_left.value_or(same[c].is_left)) continue;
      known.push_back(same[c].full_name());
      if (known.back() == name || same[c].name == name) found.push_back(c);
    }
    if (!found.empty()) return found;
  }
  throw Refusal(place, "there is no column '" + name + "'", suggest(name, known));
}

std::vector<ColumnNumber> columns_in(const Correspondence& same, const JsonObject& line,
                                     const std::string& key) {
  const Json* names = line.find(key);
  if (names == nullptr) return {};
  const auto is_left =
      key == "left" || key == "right" ? std::optional(key == "left") : std::nullopt;
  std::vector<ColumnNumber> all;
  for (const auto& name : names->is_array() ? line.texts(key) : std::vector{line.text(key)}) {
    const auto columns = columns_named(same, name, is_left, line.place_of(key));
    all.insert(all.end(), columns.begin(), columns.end());
  }
  return all;
}

ColumnNumber column_in(const Correspondence& same, const JsonObject& line, const std::string& key) {
  const auto columns = columns_in(same, line, key);
  if (columns.empty()) throw Refusal(line.place(), in_quotes(key) + " names no column", "Add it");
  return columns.front();
}

DimensionPair pair_in(const Matcher& matcher, const JsonObject& line) {
  const std::string name = line.text("dimension");
  std::vector<std::string> known;
  for (const bool is_left : {true, false}) {
    for (const DimensionPair& pair : matcher.dimension_pairs()) {
      const ColumnNumber id = matcher.id_of(is_left, is_left ? pair.left : pair.right);
      if (known.emplace_back(matcher.same[id].table_name) == name) return pair;
    }
  }
  known.resize(known.size() / 2);
  throw Refusal(line.place_of("dimension"),
                in_quotes(name) + " is no dimension that pairs with one of the other side",
                known.empty() ? R"(Match the two ids in "same")" : suggest(name, known));
}

std::vector<JsonObject> lines_about(const DimensionPair& pair, const std::string& list,
                                    const Matcher& matcher) {
  std::vector<JsonObject> lines = matcher.plan.file.lines(list);
  std::erase_if(lines, [&](const JsonObject& line) { return pair_in(matcher, line) != pair; });
  return lines;
}

Json names_json(const Correspondence& same, const std::vector<ColumnNumber>& columns) {
  Json names = Json::array();
  for (const ColumnNumber column : columns) names.push_back(same[column].full_name());
  return names;
}

void apply_matches(Matcher& matcher) {
  // A user's line overrules one of `auto`.
  for (const bool of_user : {true, false}) {
    for (const JsonObject& line : matcher.plan.file.lines("distinct")) {
      if (is_by_user(line) == of_user) apply_distinct(line, matcher);
    }
    for (const JsonObject& line : matcher.plan.file.lines("same")) {
      if (is_by_user(line) == of_user) apply_same(line, matcher);
    }
  }
}

std::vector<ColumnNote> namesakes(const Correspondence& same) {
  std::map<Attribute, std::map<ColumnNumber, ColumnNumber>> attributes_by_name;
  for (ColumnNumber c = 0; c < same.columns().size(); ++c) {
    if (same[c].kind != TableKind::dimension) continue;
    attributes_by_name[same[c].name].try_emplace(same.members(c).front(), c);
  }
  std::vector<ColumnNote> findings;
  for (const auto& [name, attributes] : attributes_by_name) {
    if (attributes.size() < 2) continue;
    ColumnNote& finding = findings.emplace_back(ColumnNote{{}, "only the name is the same"});
    for (const auto& [first, column] : attributes) finding.columns.push_back(column);
  }
  return findings;
}

Json entry_for(const Correspondence& same, const std::vector<ColumnNumber>& columns) {
  Json entry;
  for (const auto& [side, is_left] : {std::pair{"left", true}, std::pair{"right", false}}) {
    Json names;
    for (const ColumnNumber column : columns) {
      if (same[column].is_left == is_left) names.push_back(same[column].full_name());
    }
    if (!names.empty()) entry[side] = names.size() == 1 ? names[0] : names;
  }
  return entry;
}

void list_matches(Matcher& matcher) {
  const Correspondence& same = matcher.same;
  std::set<Attribute> overloaded;
  for (const auto& [columns, why] : namesakes(same)) {
    overloaded.insert(same[columns[0]].name);
    matcher.plan.file.add({"distinct", entry_for(same, columns)}, why);
  }
  for (const auto& [columns, why] : same.joins) {
    // Equal names match without being listed, unless that name has several meanings.
    const Attribute& name = same[columns[0]].name;
    if (name != same[columns[1]].name || overloaded.contains(name))
      matcher.plan.file.add({"same", entry_for(same, columns)}, why);
  }
}

}  // namespace starmerge
