#pragma once

#include "model/dictionary.hpp"
#include "tools/stores/fact_rows.hpp"
#include "tools/support/findings/doubt.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {

/// Adds a doubt if a spreadsheet has cut some of these values of a key, as to `1.23457E+11`.
inline void doubt_cut_digits(const std::string& table, const Attribute& column,
                             const std::vector<ValueCount>& values, const Dictionary& dictionary,
                             Doubts& doubts) {
  doubted::CutDigits cut{column, {}, 0};
  for (const ValueCount& one : values) {
    if (one.value.is_packed() || !is_cut_by_spreadsheet(dictionary.entries()[one.value.index()]))
      continue;
    if (cut.rows == 0) cut.example = dictionary.text(one.value);
    cut.rows += one.rows;
  }
  if (cut.rows > 0) doubts.push_back({table, cut});
}

}  // namespace starmerge
