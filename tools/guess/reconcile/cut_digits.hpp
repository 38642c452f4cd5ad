#pragma once

#include <fmt/format.h>

#include "model/dictionary.hpp"
#include "tools/merge/matching/doubt.hpp"
#include "tools/stores/fact_rows.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {

/// Adds a doubt if a spreadsheet has cut some of these values of a key, as to `1.23457E+11`.
inline void doubt_cut_digits(const std::string& table, const Attribute& column,
                             const std::vector<ValueCount>& values, const Dictionary& dictionary,
                             Doubts& doubts) {
  std::string example;
  std::size_t rows = 0;
  for (const ValueCount& one : values) {
    if (one.value.is_packed() || !is_cut_by_spreadsheet(dictionary.entries()[one.value.index()]))
      continue;
    if (rows == 0) example = dictionary.text(one.value);
    rows += one.rows;
  }
  if (rows == 0) return;
  doubts.push_back(Doubt{
      .topic = Topic::flaw,
      .table = table,
      .what = fmt::format(
          "a spreadsheet has cut the digits of {} in {}, such as {}, so those rows cannot be matched",
          brief_name(column), counted(rows, "row"), in_quotes(example)),
      .advice = "To mend that, export the table again, with that column as text"}
                       .or_accept("Merge the cut values as they are", column));
}

}  // namespace starmerge
