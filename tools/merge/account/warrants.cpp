#include "tools/merge/account/warrants.hpp"

#include <cmath>

#include "model/decimal.hpp"
#include "tools/tables/values/readings.hpp"

namespace starmerge {
namespace {

/// The sign and the digits that matter, whatever marks, units and exponent stand around them.
std::string figures_of(const std::string& text) {
  std::string digits;
  std::size_t end = 0;
  for (; end < text.size() && (digits.empty() || (text[end] != 'e' && text[end] != 'E')); ++end) {
    if (text[end] >= '0' && text[end] <= '9') digits += text[end];
  }
  const std::size_t first = digits.find_first_not_of('0');
  if (first == std::string::npos) return "0";
  const std::string mantissa = text.substr(0, end);
  const bool is_negative = mantissa.find_first_of("-(") != std::string::npos ||
                           mantissa.find("\u2212") != std::string::npos;
  return (is_negative ? "-" : "") + digits.substr(first, digits.find_last_not_of('0') + 1 - first);
}

bool is_read_alike(const Reading& reading, const std::string& from, const std::string& to) {
  if (reading.kind == ValueKind::day) return reading.read(from) == to;
  if (reading.read(from).value_or(from) != reading.read(to).value_or(to)) return false;
  const auto was = parse_decimal(from);
  const auto is = parse_decimal(to);
  if (was && is) return *was == *is;
  return reading.kind == ValueKind::flag || (!was && !is) || figures_of(from) == figures_of(to);
}

}  // namespace

SpellingWarrant::SpellingWarrant(const Matching& matching, const GivenName& column) {
  for (const entry::Spelling& one : matching.spellings) {
    if (!column.is_among(column.is_left ? one.left : one.right)) continue;
    if (one.map) listed_.insert(one.map->begin(), one.map->end());
    if (one.map || reading_named(one.as) != nullptr) entries_.push_back(&one);
  }
}

bool SpellingWarrant::covers(const std::string& from, const std::string& to) const {
  // What one entry made of a value, the next may change again.
  std::set<std::string> reached{from};
  for (const entry::Spelling* one : entries_) {
    for (const std::string& text : std::set(reached)) {
      if (!one->map) {
        const Reading& reading = *reading_named(one->as);
        if (is_read_alike(reading, text, to)) return true;
        reached.insert(reading.read(text).value_or(text));
      }
      for (auto pair = listed_.lower_bound({text, ""});
           pair != listed_.end() && pair->first == text; ++pair)
        reached.insert(pair->second);
    }
  }
  return listed_.contains({from, to}) || (entries_.size() > 1 && reached.contains(to));
}

bool keeps_its_number(Respelling::Why why, const std::string& from, const std::string& to) {
  constexpr double fifteen_digits = 1e-14;
  if (why == Respelling::rounded)
    return std::abs(std::stod(to) / std::stod(from) - 1) < fifteen_digits;
  return why != Respelling::number || figures_of(from) == figures_of(to);
}

}  // namespace starmerge
