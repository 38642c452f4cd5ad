#include "tools/merge/apply/spellings.hpp"

#include <fmt/format.h>

#include "tools/merge/apply/listed_columns.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// Says whether any value changed.
bool respell_column(Matcher& matcher, ColumnNumber number, const std::function<Code(Code)>& by,
                    const std::string& place) {
  const InputColumn& column = matcher.same[number];
  bool has_changed = matcher.replace(number, by);
  if (const auto bad = column.is_id ? find_bad_id(matcher.dimension_of(number)) : std::nullopt) {
    throw Refusal(place,
                  fmt::format("it would give {} an empty or repeated id, {}", column.table_name,
                              in_quotes(matcher.text((*column.cells)[bad->row]))),
                  "Remove the entry, or one of the rows");
  }
  for (const ColumnNumber link : matcher.links_to(number)) has_changed |= matcher.replace(link, by);
  return has_changed;
}

const Reading& reading_in(const JsonObject& line) {
  const std::string as = line.text("as");
  if (const Reading* reading = reading_named(as)) return *reading;
  std::vector<std::string> known{"written"};
  for (const Reading& reading : all_readings()) known.emplace_back(reading.name);
  throw Refusal(line.place_of("as"), in_quotes(as) + " is unknown", suggest(as, known));
}

}  // namespace

std::vector<std::pair<Code, Code>> variants_of(const Matcher& matcher, ColumnNumber left,
                                               ColumnNumber right, const Reading& reading) {
  const Profile& lefts = matcher.profile(left);
  CellSet<Code> seen;
  for (const auto& [value, rows] : lefts.values()) seen.insert(value);
  std::vector<std::pair<Code, Form>> unmet;
  auto columns = matcher.links_to(right);
  columns.insert(columns.begin(), right);
  for (const ColumnNumber column : columns) {
    for (const auto& [value, rows] : matcher.profile(column).values()) {
      if (!seen.insert(value).second) continue;
      const Form form = lefts.form(value, reading);
      if (lefts.forms(reading).contains(form)) unmet.emplace_back(value, form);
    }
  }
  if (unmet.empty()) return {};

  // An empty cell stands for several values.
  boost::unordered_flat_map<Form, Code> by_form;
  for (const auto& [value, rows] : lefts.values()) {
    const auto [known, is_new] = by_form.try_emplace(lefts.form(value, reading), value);
    if (!is_new) known->second = Code{};
  }
  std::vector<std::pair<Code, Code>> variants;
  for (const auto& [value, form] : unmet) {
    const auto& own = matcher.profile(right).forms(reading);
    const bool would_repeat = matcher.same[right].is_id && own.contains(form) && own.at(form) > 1;
    if (!by_form[form].empty() && !would_repeat) variants.emplace_back(value, by_form[form]);
  }
  return variants;
}

void apply_spelling(const JsonObject& line, Matcher& matcher) {
  const Correspondence& same = matcher.same;
  Dictionary& dictionary = matcher.dictionary;
  auto columns = columns_in(same, line, "left");
  for (const ColumnNumber column : columns_in(same, line, "right")) columns.push_back(column);
  if (columns.empty())
    throw Refusal(line.place(), "it names no column", R"(Give a "left" or a "right")");

  CellMap<Code, Code> map;
  std::function<Code(Code)> by = [&](Code cell) { return map.contains(cell) ? map[cell] : cell; };
  if (const Json* pairs = line.find("map")) {
    for (const auto& [from, to] : as_object(*pairs, line.place_of("map")))
      map[dictionary.intern(from)] = dictionary.intern(as_text(to, line.place_of("map")));
  } else if (line.text("as") == "written") {
    std::ranges::copy(columns, std::back_inserter(matcher.accepted_as_written));
    return;
  } else if (const Reading& reading = reading_in(line); reading.kind == ValueKind::day) {
    by = [&dictionary, read = reading.read](Code cell) {
      const auto date = read(dictionary.text(cell));
      return date ? dictionary.intern(*date) : cell;
    };
  } else {
    columns = {column_in(same, line, "right")};
    for (const auto& one : variants_of(matcher, column_in(same, line, "left"), columns[0], reading))
      map.insert(one);
  }
  bool has_changed = false;
  for (const ColumnNumber column : columns)
    has_changed |= respell_column(matcher, column, by, line.place());
  matcher.plan.note_effect(line, has_changed);
}

}  // namespace starmerge
