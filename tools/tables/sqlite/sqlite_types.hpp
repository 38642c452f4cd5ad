#pragma once

#include <optional>

#include "model/dictionary.hpp"
#include "model/table.hpp"

namespace starmerge {

/// The first type from which all cells of these columns come back as they are, or a measure's as
/// the same numbers: `INTEGER`, `REAL(15,2)` for numbers with two decimals, `REAL`, `DATE`, or else
/// `TEXT`.
std::string sqlite_type(const Projection<Code>& columns, bool is_measure,
                        const Dictionary& dictionary);

/// 2 for `REAL(15,2)`, and 0 for a type of another form.
unsigned decimals_of(const std::string& type);

/// SQLite's own conversion can miss by one bit.
std::optional<double> real_of(std::string_view text);

/// The fewest digits that identify the number, with zeros up to `least_decimals`.
std::string text_of_real(double number, unsigned least_decimals);

}  // namespace starmerge
