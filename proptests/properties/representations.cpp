// A proof puts unknowns in place of real cells. These hold the real ones to naive references.
#include <map>
#include <numeric>
#include <set>

#include <boost/rational.hpp>

#include "invariants/alike_rows.hpp"
#include "model/decimal.hpp"
#include "model/dependency.hpp"
#include "model/exact_arithmetic.hpp"
#include "model/renaming.hpp"
#include "model/row_groups.hpp"
#include "proptests/generators/edge_values.hpp"
#include "proptests/properties/property.hpp"

namespace starmerge {
namespace {

using Rational = boost::rational<Decimal::Integer>;

Observation wrong_about(const std::string& what, const std::vector<std::string>& texts) {
  constexpr std::size_t most_bytes = 300;
  std::string fault = what;
  for (const std::string& text : texts) fault += " '" + text.substr(0, most_bytes) + "'";
  return Observation::broken(fault);
}

Observation codes_stand_for_texts(PropertyCase& it) {
  std::vector<std::string> texts{"", std::string("a\0b", 3), std::string("a\0c", 3), "a"};
  for (int i = 0; i < 4; ++i) std::ranges::move(related_texts(it.dice), std::back_inserter(texts));
  // Among 2^18 texts of one length, some have the same 32-bit hash.
  const std::size_t first = 1'000'000 + it.dice.below(1'000'000);
  for (std::size_t i = edge_size(it.dice); i-- > 0;)
    texts.push_back("v" + std::to_string(first + i));
  Dictionary earlier;
  std::map<std::string, Code> codes;
  for (const std::string& text : texts) codes.emplace(text, earlier.intern(text));
  Dictionary dictionary = std::move(earlier);
  for (const auto& [text, code] : codes) {
    if (dictionary.text(code) != text) return wrong_about("another text comes back for", {text});
    if (dictionary.intern(text) != code) return wrong_about("there are two codes for", {text});
    if (code.empty() != text.empty()) return wrong_about("emptiness is wrong for", {text});
  }
  texts.resize(std::min<std::size_t>(texts.size(), 60));
  for (const std::string& a : texts) {
    for (const std::string& b : texts) {
      if ((codes[a] == codes[b]) != (a == b)) return wrong_about("equality is wrong for", {a, b});
    }
  }
  return Observation::holds();
}

Rational power_of_ten(int exponent) {
  const Rational power = pow(Decimal::Integer(10), static_cast<unsigned>(std::abs(exponent)));
  return exponent < 0 ? 1 / power : power;
}

Rational value_of(const Numeral& numeral) {
  return Decimal::Integer(numeral.digits) * power_of_ten(-numeral.scale);
}

/// Plain notation, with so many digits after the point.
std::string plainly(const Rational& value, int scale) {
  std::string text;
  Decimal::Integer rest = abs(value * power_of_ten(scale)).numerator();
  for (int place = 0; rest != 0 || place <= scale; ++place, rest /= 10)
    text.insert(0, (rest % 10).str() + (place == scale && place > 0 ? "." : ""));
  return value < 0 ? "-" + text : text;
}

Observation two_numbers_are_exact(const Numeral& x, const Numeral& y, Dictionary& dictionary) {
  ExactArithmetic numbers(dictionary);
  const Code a = dictionary.intern(x.text);
  const Code b = dictionary.intern(y.text);
  const bool are_equal = value_of(x) == value_of(y);
  if (!numbers.is_number(a) || !numbers.is_number(b))
    return wrong_about("one is no number:", {x.text, y.text});
  if (numbers.equal(a, b) != are_equal)
    return wrong_about("equality is wrong for", {x.text, y.text});
  if (are_equal && numbers.hash(a) != numbers.hash(b))
    return wrong_about("the hashes differ for", {x.text, y.text});
  const std::string sum = plainly(value_of(x) + value_of(y), std::max({x.scale, y.scale, 0}));
  return dictionary.text(numbers.sum(a, b)) == sum
             ? Observation::holds()
             : wrong_about("the sum is wrong for", {x.text, y.text});
}

Observation numbers_are_exact(PropertyCase& it) {
  Dictionary dictionary;
  const ExactArithmetic numbers(dictionary);
  std::vector<Numeral> numerals = related_numerals(it.dice);
  numerals.push_back(related_numerals(it.dice)[0]);
  const std::string text = near_numeral(it.dice);
  std::vector<Code> cells{Code{}, dictionary.intern(text)};
  Rational total;
  for (const Numeral& x : numerals) {
    for (const Numeral& y : numerals) {
      if (Observation seen = two_numbers_are_exact(x, y, dictionary); seen.is_broken()) return seen;
    }
    const Code cell = dictionary.intern(x.text);
    for (const Code other : {cells[0], cells[1]}) {
      if (numbers.is_number(other) || numbers.equal(other, cell) || numbers.equal(cell, other) ||
          !numbers.equal(other, other))
        return wrong_about("this is taken for a number:", {dictionary.text(other)});
    }
    const std::size_t times = cell.is_packed() ? edge_size(it.dice) : 1;
    cells.insert(cells.end(), times, cell);
    total += value_of(x) * times;
  }
  const Decimal found = numbers.total(cells);
  if (found.digits * power_of_ten(-static_cast<int>(found.scale)) == total)
    return Observation::holds();
  return wrong_about("the total is wrong for " + std::to_string(cells.size()) + " cells such as",
                     {numerals[0].text});
}

/// So many codes, with repeats and empty ones among them. Some differ only in their high bits.
std::vector<Code> random_codes(std::size_t count, Dice& dice) {
  const std::size_t values = dice.one_of(std::array{std::size_t{3}, count / 2 + 1, 4 * count + 1});
  const std::size_t shift = dice.one_of(std::array{0U, 0U, 8U, 10U});
  std::vector<Code> cells(count);
  for (Code& cell : cells)
    cell = Code::entry(static_cast<std::uint32_t>(dice.below(values) << shift));
  return cells;
}

Observation equal_rows_are_grouped(PropertyCase& it) {
  const auto count = static_cast<Row>(edge_size(it.dice));
  const std::array columns{random_codes(count, it.dice), random_codes(count, it.dice)};
  std::map<std::pair<std::uint32_t, std::uint32_t>, Row> firsts;
  std::vector<Row> expected;
  expected.reserve(count);
  for (Row row = 0; row < count; ++row)
    expected.push_back(
        firsts.try_emplace({columns[0][row].index(), columns[1][row].index()}, row).first->second);
  // A poor hash makes the rows collide, as a fair one seldom does.
  const std::uint64_t buckets = count > 1100 ? count / 4 : it.dice.between(1, 4);
  const auto hash = [&](Row row) { return expected[row] % buckets; };
  const auto equal = [&](Row a, Row b) { return expected[a] == expected[b]; };
  std::vector<Row> cuts{0, count};
  for (int i = 0; i < 3; ++i) cuts.push_back(static_cast<Row>(it.dice.below(count + 1)));
  std::ranges::sort(cuts);
  std::vector<std::array<std::vector<Code>, 2>> parts(cuts.size() - 1);
  Stack<Code> stack;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const std::size_t c : {0U, 1U})
      parts[i].at(c).assign(columns.at(c).begin() + cuts[i], columns.at(c).begin() + cuts[i + 1]);
    stack.push({&parts[i].front(), &parts[i].back()}, cuts[i + 1] - cuts[i]);
  }
  for (const auto& [name, found] : {std::pair{"first_equals", first_equals(count, hash, equal)},
                                    {"Stack", stack.groups()},
                                    {"first_alike", tracing::first_alike(count, hash, equal)}}) {
    if (found != expected)
      return Observation::broken(name + (" misgroups " + std::to_string(count)) + " rows");
  }
  return Observation::holds();
}

Observation dependencies_are_counted(PropertyCase& it) {
  const std::size_t count = 3 * std::min<std::size_t>(edge_size(it.dice), 70'000);
  std::vector<Code> lowers = random_codes(count, it.dice);
  const std::vector<Code> uppers = random_codes(count, it.dice);
  // Or each value stands thrice, so that most become ambiguous.
  for (std::uint32_t row = 0, end = it.dice.chance(50) ? 0 : static_cast<Row>(count); row < end;
       ++row)
    lowers[row] = Code::entry(row / 3);
  Dependency<Code> dependency;
  std::map<std::uint32_t, std::set<std::uint32_t>> images;
  std::size_t ambiguous = 0;
  const auto is_right_about = [&](Code value) {
    const std::set<std::uint32_t>& own = images[value.index()];
    return dependency.knows(value) == !own.empty() &&
           dependency.is_ambiguous(value) == (own.size() > 1) &&
           dependency.image(value).index() == (own.size() == 1 ? *own.begin() : 0) &&
           dependency.is_functional() == (ambiguous == 0) &&
           dependency.ambiguous_values() == ambiguous;
  };
  for (std::size_t row = 0; row < count; ++row) {
    dependency.add(lowers[row], uppers[row]);
    std::set<std::uint32_t>& own = images[lowers[row].index()];
    if (!lowers[row].empty() && !uppers[row].empty() && own.insert(uppers[row].index()).second)
      ambiguous += own.size() == 2 ? 1U : 0U;
    if (!is_right_about(lowers[row]) || !is_right_about(lowers[it.dice.below(row + 1)]))
      return Observation::broken("Dependency is wrong after " + std::to_string(row + 1) + " rows");
  }
  return Observation::holds();
}

/// Each name has a role of its own in both tables.
std::pair<Dimension<Code>, Fact<Code>> tables_named(const Levels& n) {
  Table<Code> table;
  for (std::uint32_t i = 0; i < n.size(); ++i) table.columns.push_back({n[i], {Code::entry(i)}});
  return {{"D",
           n[0],
           table,
           {{"H1", {n[0], n[1], n[2]}}, {"H2", {n[0], n[3]}}},
           {{n[1], n[4]}, {n[2], n[5]}, {n[3], n[4]}}},
          {"F", table, {{n[0], "a"}, {n[1], "b"}}, {n[2], n[3]}, {n[4], n[5]}}};
}

Observation names_change_at_once(PropertyCase& it) {
  const Levels before{"a", "b", "c", "d", "e", "f"};
  const Levels after = it.dice.shuffled(Levels{"a", "b", "c", "d", "e", "f", "g", "h"});
  Renaming renaming;
  std::string shown;
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (before[i] != after[i]) renaming[before[i]] = after[i];
    shown += after[i];
  }
  auto tables = tables_named(before);
  rename(tables.first, renaming);
  rename(tables.second, renaming);
  return tables == tables_named({after.begin(), after.begin() + std::ssize(before)})
             ? Observation::holds()
             : wrong_about("the columns a to f do not become", {shown});
}

}  // namespace

const Properties& representation_properties() {
  static const Properties all{
      {"model-codes", "Each text has one code, and comes back from it.", codes_stand_for_texts},
      {"model-numbers", "Decimals compare and add as fractions do.", numbers_are_exact},
      {"model-groups", "The hash tables group rows as a sorted map does.", equal_rows_are_grouped},
      {"model-dependencies", "A value is ambiguous exactly if it has two parents.",
       dependencies_are_counted},
      {"model-renaming", "Columns are renamed all at once, in each of their roles.",
       names_change_at_once}};
  return all;
}

}  // namespace starmerge
