#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/hierarchy.hpp"

namespace starmerge {

/// `text` with control characters, direction overrides and broken UTF-8 written as escapes, so
/// that it can neither drive a terminal nor forge a line.
std::string printable(std::string_view text);

/// A value for a message: printable, in quotes, and cut short when it is long.
std::string in_quotes(std::string_view text);

/// With thousands separators.
std::string with_commas(std::size_t count);
std::string with_commas(std::string number);

/// `text`, or its first `most` characters and `…`.
std::string shortened(std::string_view text, std::size_t most);

/// The columns that `text` takes in a font of fixed width.
std::size_t display_width(std::string_view text);

/// Such as `1 row` or `2,500 rows`. The plural of `noun` is `noun` and an `s`, unless it is given.
std::string counted(std::size_t count, std::string_view noun, std::string_view plural = {});

/// Such as `3 of 40 rows`.
inline std::string part_of(std::size_t part, std::size_t whole, std::string_view noun) {
  return with_commas(part) + " of " + counted(whole, noun);
}

/// Columns, each with the text of one cell.
using NamedValues = std::vector<std::pair<Attribute, std::string>>;

/// Each is printable and bounded, to stand in a line: `city`; `'Paris'` or `empty`;
/// `id '4', city 'Paris'`; `id → city`.
std::string brief_name(std::string_view name);
std::string brief_value(std::string_view text);
std::string brief_key(const NamedValues& key);
std::string chain_of(const Levels& levels);
std::string brief_names(const Levels& names);
inline std::string arrow_of(const Step& step) { return chain_of(Levels{step.lower, step.upper}); }

/// A remedy for a `word` that is none of `known`: the nearest if one is near, and the choices.
std::string suggest(std::string_view word, const std::vector<std::string>& known);

}  // namespace starmerge
