#include "tools/merge/apply/spellings.hpp"

#include <fmt/format.h>

#include "model/validity.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// Says whether any value changed.
bool respell_column(Sides& sides, ColumnNumber number, const std::function<Code(Code)>& by,
                    const std::string& place) {
  const InputColumn& column = sides.same[number];
  bool has_changed = sides.replace(number, by);
  if (const auto bad = column.is_id ? find_bad_id(sides.dimension_of(number)) : std::nullopt) {
    throw Refusal(place,
                  fmt::format("it would give {} an empty or repeated id, {}", column.table_name,
                              in_quotes(sides.text((*column.cells)[bad->row]))),
                  "Remove the entry, or one of the rows");
  }
  for (const ColumnNumber link : sides.links_to(number)) has_changed |= sides.replace(link, by);
  return has_changed;
}

const Reading& reading_in(const entry::Spelling& listed) {
  if (const Reading* reading = reading_named(listed.as)) return *reading;
  if (listed.as.empty())
    throw Refusal(listed.note.place, "the key 'as' is missing", "Add it, or a 'map'");
  std::vector<std::string> known{"written"};
  for (const Reading& reading : all_readings()) known.emplace_back(reading.name);
  throw Refusal(listed.note.place_of("as"), in_quotes(listed.as) + " is unknown",
                suggest(listed.as, known));
}

/// A reading of texts passes over signs and brackets.
bool are_other_numbers(const std::string& a, const std::string& b) {
  const auto read = reading_named("number")->read;
  return read(a) && read(b) && read(a) != read(b);
}

}  // namespace

std::vector<std::pair<Code, Code>> variants_of(const Sides& sides, ColumnNumber left,
                                               ColumnNumber right, const Reading& reading) {
  const auto form_of = [&](Code value) {
    std::string text = sides.text(value);
    return reading.read(text).value_or(text);
  };
  struct Spellers {
    Code left{};
    std::size_t lefts = 0;
    std::size_t right_ids = 0;
  };
  boost::unordered_flat_map<std::string, Spellers> by_form;
  const std::vector<Code> lefts = sides.values(left, false);
  CellSet<Code> seen(lefts.begin(), lefts.end());
  std::vector<Code> unmet;
  auto columns = sides.links_to(right);
  columns.insert(columns.begin(), right);
  for (const ColumnNumber column : columns) {
    for (const Code value : sides.values(column, false)) {
      if (seen.insert(value).second) by_form.try_emplace(form_of(unmet.emplace_back(value)));
    }
  }
  if (unmet.empty()) return {};
  for (const Code value : lefts) {
    if (const auto found = by_form.find(form_of(value)); found != by_form.end())
      found->second = {value, found->second.lefts + 1};
  }
  for (const Code id : sides.same[right].is_id ? *sides.same[right].cells : std::vector<Code>{}) {
    if (const auto found = by_form.find(form_of(id)); found != by_form.end())
      ++found->second.right_ids;
  }
  std::vector<std::pair<Code, Code>> variants;
  for (const Code value : unmet) {
    const Spellers& all = by_form.at(form_of(value));
    if (all.lefts == 1 && all.right_ids < 2 &&
        !are_other_numbers(sides.text(value), sides.text(all.left)))
      variants.emplace_back(value, all.left);
  }
  return variants;
}

bool respell(Sides& sides, const entry::Spelling& listed) {
  Dictionary& dictionary = sides.dictionary;
  auto columns = columns_in(sides.same, listed);
  if (columns.empty())
    throw Refusal(listed.note.place, "it names no column", R"(Give a "left" or a "right")");
  CellMap<Code, Code> map;
  std::function<Code(Code)> by = [&](Code cell) { return map.contains(cell) ? map[cell] : cell; };
  if (listed.map) {
    for (const auto& [from, to] : *listed.map) map[dictionary.intern(from)] = dictionary.intern(to);
  } else if (listed.as == "written") {
    return true;
  } else if (const Reading& reading = reading_in(listed); reading.kind == ValueKind::day) {
    by = [&dictionary, read = reading.read](Code cell) {
      const auto date = read(dictionary.text(cell));
      return date ? dictionary.intern(*date) : cell;
    };
  } else {
    columns = {column_named(sides.same, listed.right, listed.note, "right")};
    const ColumnNumber left = column_named(sides.same, listed.left, listed.note, "left");
    for (const auto& one : variants_of(sides, left, columns[0], reading)) map.insert(one);
  }
  bool has_changed = false;
  for (const ColumnNumber column : columns)
    has_changed |= respell_column(sides, column, by, listed.note.place);
  return has_changed;
}

}  // namespace starmerge
