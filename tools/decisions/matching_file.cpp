#include "tools/decisions/matching_file.hpp"

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

/// The columns of each entry in a list, with the entry's place as `why`.
std::vector<ColumnNote> entries_of(const Decisions& decisions, const char* list,
                                   const Correspondence& same) {
  std::vector<ColumnNote> entries;
  for (const JsonObject& line : decisions.lines(list)) {
    auto& columns =
        entries.emplace_back(ColumnNote{columns_in(same, line, "left"), line.place()}).columns;
    for (const ColumnNumber column : columns_in(same, line, "right")) columns.push_back(column);
    if (columns.size() < 2) {
      throw Refusal(line.place(), "it names fewer than two columns",
                    R"(Give a "left" and a "right")");
    }
  }
  return entries;
}

Json entries_json(const Correspondence& same, const std::vector<ColumnNote>& findings) {
  Json entries = Json::array();
  for (const auto& [columns, why] : findings) {
    Json entry;
    for (const auto& [side, is_left] : {std::pair{"left", true}, std::pair{"right", false}}) {
      Json names;
      for (const ColumnNumber column : columns) {
        if (same[column].is_left == is_left) names.push_back(same[column].full_name());
      }
      if (!names.empty()) entry[side] = names.size() == 1 ? names[0] : names;
    }
    entry["why"] = why;
    entries.push_back(std::move(entry));
  }
  return entries;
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
                                    const Matcher& matcher, const Decisions& decisions) {
  std::vector<JsonObject> lines = decisions.lines(list);
  std::erase_if(lines, [&](const JsonObject& line) { return pair_in(matcher, line) != pair; });
  return lines;
}

Json names_json(const Correspondence& same, const std::vector<ColumnNumber>& columns) {
  Json names = Json::array();
  for (const ColumnNumber column : columns) names.push_back(same[column].full_name());
  return names;
}

void apply_matches(const Decisions& decisions, Correspondence& same) {
  for (const auto& [columns, place] : entries_of(decisions, "distinct", same)) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) same.keep_apart(columns[i], columns[j]);
    }
  }
  for (const auto& [columns, place] : entries_of(decisions, "same", same)) {
    for (const ColumnNumber column : columns) {
      if (same.join(columns.front(), column, "the matching file says so")) continue;
      throw Refusal(
          place,
          fmt::format(
              "{} cannot be the same as {}: that would join two columns of one table, "
              "two ids of one side, a fact's column with a dimension's, or columns listed as distinct",
              same[columns.front()].full_name(), same[column].full_name()),
          "Remove one of the entries that contradict each other");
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

Json matches_json(const Correspondence& same) {
  const std::vector<ColumnNote> distinct = namesakes(same);
  std::set<Attribute> overloaded;
  for (const ColumnNote& finding : distinct) overloaded.insert(same[finding.columns[0]].name);
  // Equal names match without being listed, unless that name has several meanings.
  std::vector<ColumnNote> listed = same.joins;
  std::erase_if(listed, [&](const ColumnNote& join) {
    const Attribute& name = same[join.columns[0]].name;
    return name == same[join.columns[1]].name && !overloaded.contains(name);
  });
  return {{"same", entries_json(same, listed)},
          {"distinct", entries_json(same, distinct)},

          {"suggestions", entries_json(same, same.suggestions)},
          {"questions", entries_json(same, same.questions)}};
}

}  // namespace starmerge
