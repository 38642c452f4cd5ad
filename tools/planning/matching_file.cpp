#include "tools/planning/matching_file.hpp"

#include <fmt/format.h>

#include "model/refusal.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

/// The columns that `Table.column`, or a bare column name, stands for. A bare name means the
/// dimensions' columns, or else the facts'.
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

/// The columns of each entry in the list `key`, with the entry's place as `why`.
std::vector<ColumnNote> entries_of(const JsonObject& top, const char* key,
                                   const Correspondence& same) {
  std::vector<ColumnNote> entries;
  for (const Json& item : top.list_or_none(key)) {
    const JsonObject entry(item, fmt::format("{}[{}]", top.place_of(key), entries.size()),
                           {"left", "right", "why"});
    ColumnNote& finding = entries.emplace_back(ColumnNote{{}, entry.place()});
    for (const auto& [side, is_left] : {std::pair{"left", true}, std::pair{"right", false}}) {
      const Json* names = entry.find(side);
      if (names == nullptr) continue;
      for (const auto& name :
           names->is_array() ? entry.texts(side) : std::vector{entry.text(side)}) {
        const auto columns = columns_named(same, name, is_left, entry.place_of(side));
        finding.columns.insert(finding.columns.end(), columns.begin(), columns.end());
      }
    }
    if (finding.columns.size() < 2) {
      throw Refusal(entry.place(), "it names fewer than two columns",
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

std::vector<NeverBelow> apply_matching_file(const std::filesystem::path& file,
                                            Correspondence& same) {
  if (!exists(file)) {
    throw Refusal("--matching " + file.string(), "there is no such file",
                  "Give auto, exact, or a file that `starmerge match` wrote");
  }
  const Json json = read_json(file);
  const JsonObject top(json, file.string(),
                       {"format", "same", "distinct", "never_below", "suggestions", "questions"});
  if (top.at("format") != 1) {
    throw Refusal(top.place_of("format"), "this version is unknown", "Use 1, or a newer starmerge");
  }
  for (const auto& [columns, place] : entries_of(top, "distinct", same)) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) same.keep_apart(columns[i], columns[j]);
    }
  }
  for (const auto& [columns, place] : entries_of(top, "same", same)) {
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
  std::vector<NeverBelow> never_below;
  for (std::size_t i = 0; const Json& item : top.list_or_none("never_below")) {
    const JsonObject entry(item, fmt::format("{}[{}]", top.place_of("never_below"), i++),
                           {"lower", "upper", "why"});
    const auto named = [&](const char* key) {
      return columns_named(same, entry.text(key), std::nullopt, entry.place_of(key));
    };
    for (const ColumnNumber lower : named("lower")) {
      for (const ColumnNumber upper : named("upper")) never_below.push_back({lower, upper});
    }
  }
  return never_below;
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

Json to_matching_file(const Correspondence& same, const std::vector<NeverBelow>& never_below) {
  const std::vector<ColumnNote> distinct = namesakes(same);
  std::set<Attribute> overloaded;
  for (const ColumnNote& finding : distinct) overloaded.insert(same[finding.columns[0]].name);
  // Equal names match without being listed, unless that name has several meanings.
  std::vector<ColumnNote> listed = same.joins;
  std::erase_if(listed, [&](const ColumnNote& join) {
    const Attribute& name = same[join.columns[0]].name;
    return name == same[join.columns[1]].name && !overloaded.contains(name);
  });
  Json orders = Json::array();
  for (const auto& [lower, upper] : never_below) {
    orders.push_back({{"lower", same[lower].full_name()}, {"upper", same[upper].full_name()}});
  }
  return {{"format", 1},
          {"same", entries_json(same, listed)},
          {"distinct", entries_json(same, distinct)},
          {"never_below", orders},
          {"suggestions", entries_json(same, same.suggestions)},
          {"questions", entries_json(same, same.questions)}};
}

}  // namespace starmerge
