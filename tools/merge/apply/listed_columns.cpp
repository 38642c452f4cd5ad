#include "tools/merge/apply/listed_columns.hpp"

#include <fmt/ranges.h>

#include "model/validity.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

std::vector<ColumnNumber> columns_with_name(const Correspondence& same, const std::string& name,
                                            const entry::Note& note, const std::string& key) {
  std::vector<ColumnNumber> found;
  std::vector<std::string> known;
  for (const TableKind kind : {TableKind::dimension, TableKind::fact}) {
    for (ColumnNumber c = 0; c < same.columns().size(); ++c) {
      if (same[c].kind != kind || key == (same[c].is_left ? "right" : "left")) continue;
      known.push_back(same[c].full_name());
      if (known.back() == name || same[c].name == name) found.push_back(c);
    }
    if (!found.empty()) return found;
  }
  throw Refusal(note.place_of(key), "there is no column '" + name + "'", suggest(name, known));
}

std::vector<ColumnNumber> two_or_more(const Correspondence& same, const entry::Columns& listed) {
  auto columns = columns_in(same, listed);
  if (columns.size() > 1) return columns;
  throw Refusal(listed.note.place, "it names fewer than two columns",
                R"(Give a "left" and a "right")");
}

}  // namespace

std::vector<ColumnNumber> columns_named(const Correspondence& same, const Levels& names,
                                        const entry::Note& note, const std::string& key) {
  std::vector<ColumnNumber> all;
  for (const std::string& name : names)
    std::ranges::copy(columns_with_name(same, name, note, key), std::back_inserter(all));
  return all;
}

ColumnNumber column_named(const Correspondence& same, const Levels& names, const entry::Note& note,
                          const std::string& key) {
  if (names.empty()) throw Refusal(note.place, in_quotes(key) + " names no column", "Add it");
  return columns_named(same, names, note, key).front();
}

entry::Columns entry_for(const Correspondence& same, const std::vector<ColumnNumber>& columns) {
  entry::Columns listed;
  for (const ColumnNumber column : columns)
    (same[column].is_left ? listed.left : listed.right).push_back(same[column].full_name());
  return listed;
}

Levels full_names(const Correspondence& same, const std::vector<ColumnNumber>& columns) {
  Levels names;
  for (const ColumnNumber column : columns) names.push_back(same[column].full_name());
  return names;
}

Steps steps_named(const Correspondence& same, const Levels& attributes,
                  const entry::RollUp& listed) {
  Steps steps;
  for (const ColumnNumber lower : columns_named(same, {listed.lower}, listed.note, "lower")) {
    for (const ColumnNumber upper : columns_named(same, {listed.upper}, listed.note, "upper"))
      steps.insert({attributes[lower], attributes[upper]});
  }
  return steps;
}

DimensionPair pair_named(const Sides& sides, const std::string& dimension,
                         const entry::Note& note) {
  std::vector<std::string> known;
  for (const bool is_left : {true, false}) {
    for (const DimensionPair& pair : sides.dimension_pairs()) {
      const ColumnNumber id = sides.id_of(is_left, is_left ? pair.left : pair.right);
      if (known.emplace_back(sides.same[id].table_name) == dimension) return pair;
    }
  }
  known.resize(known.size() / 2);
  throw Refusal(note.place_of("dimension"),
                in_quotes(dimension) + " is no dimension that pairs with one of the other side",
                known.empty() ? R"(Match the two ids in "same")" : suggest(dimension, known));
}

bool join_listed(Correspondence& same, const entry::Columns& listed) {
  const auto columns = two_or_more(same, listed);
  return std::ranges::all_of(columns, [&](ColumnNumber column) {
    return same.join(columns.front(), column, "your answer or matching file says so");
  });
}

Refusal contradiction_in(const entry::Columns& listed) {
  Levels names = listed.left;
  names.insert(names.end(), listed.right.begin(), listed.right.end());
  return {listed.note.place,
          fmt::format(
              "{} cannot be the same as {}: that would join two columns of one table, two "
              "ids of one side, a fact's column with a dimension's, or columns listed as distinct",
              names.front(), fmt::join(names.begin() + 1, names.end(), ", ")),
          "Remove one of the entries that contradict each other"};
}

void keep_listed_apart(Correspondence& same, const entry::Columns& listed) {
  const auto columns = two_or_more(same, listed);
  for (const ColumnNumber a : columns) {
    for (const ColumnNumber b : columns) {
      if (!same.are_same(a, b)) same.keep_apart(a, b);
    }
  }
}

}  // namespace starmerge
