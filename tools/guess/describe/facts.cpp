#include <cmath>

#include "tools/guess/describe/survey.hpp"
#include "tools/guess/evidence/chance.hpp"
#include "tools/support/text/names.hpp"

namespace starmerge::describing {
namespace {

using Columns = std::vector<const SurveyedColumn*>;

/// How many of the first rows repeat an earlier one in these columns.
std::size_t count_repeats(const SurveyedTable& table, const Columns& columns) {
  const std::size_t rows =
      std::min<std::size_t>(table.bare->table.rows(), threshold::surveyed_rows);
  Projection<Code> cells;
  for (const SurveyedColumn* column : columns) cells.push_back(column->cells);
  return rows - count_distinct_rows(cells, rows);
}

/// Whether the name has the word with which this table's links are marked, as `chave_pedido` beside
/// `chave_loja` and `chave_produto`.
bool is_marked_like_links(const Attribute& name, const Survey& survey, const SurveyedTable& table) {
  return std::ranges::any_of(words_of(name), [&](const std::string& word) {
    std::set<std::size_t> targets;
    for (const TableLink& link : table.links) {
      if (plain_name(survey[link.target].bare->name).find(word) != std::string::npos) return false;
      if (has_level(words_of(link.columns[0]), word)) targets.insert(link.target);
    }
    return targets.size() > 1 && !is_among(word, Words::key);
  });
}

/// How surely whole numbers count the rows or their groups: each row has another, or they ascend.
double evidence_of_numbering(const SurveyedColumn& column, bool stands_among_keys) {
  const auto values = static_cast<double>(column.numbers.size());
  const double range = column.numbers.back().first - column.numbers.front().first + 1;
  const bool is_unique = column.numbers.size() == column.profile.filled();
  const bool ascends = column.profile.is_counter() && column.ascends();
  if (ascends && (stands_among_keys || (is_unique && values == range)))
    return std::log(values) * values - values;
  return is_unique ? values * (values - 1) / (2 * range) : 0;
}

/// Whether rows that share a key never share these numbers, though chance would have them do so.
bool numbers_the_rows_of(const Columns& key, const SurveyedColumn& column,
                         const SurveyedTable& table) {
  Columns both = key;
  both.push_back(&column);
  double chance = 0;
  for (const auto& [number, rows] : column.numbers)
    chance += std::pow(share_of(rows, column.profile.rows()), 2);
  return is_beyond_chance(chance * static_cast<double>(count_repeats(table, key))) &&
         count_repeats(table, both) == 0;
}

/// Whether the numbers count up, and start again where the key changes, as an order's lines do.
bool restarts_with(const SurveyedColumn& key, const SurveyedColumn& column) {
  const std::span cells(column.cells->data(),
                        std::min(column.cells->size(), threshold::surveyed_rows));
  std::size_t fitting = 1;
  for (std::size_t row = 1; row < cells.size(); ++row) {
    const bool goes_on = (*key.cells)[row] == (*key.cells)[row - 1];
    const bool rises = cells[row].digits() > cells[row - 1].digits();
    fitting += (goes_on ? rises : cells[row].digits() == column.numbers.front().first) ? 1U : 0U;
  }
  return share_of(fitting, cells.size()) >= threshold::nearly_all;
}

/// What a column shows by itself and by its place.
bool is_key(const SurveyedColumn& column, const Survey& survey, const SurveyedTable& table) {
  if (column.content == Content::day) return !mentions(column.name, Words::update);
  if (column.content == Content::code || is_named_as_key(column.name)) return true;
  const bool is_first_and_unique =
      &column == table.columns.data() && column.profile.is_nearly_unique();
  if (column.numbers.empty())
    return is_first_and_unique && !column.holds_numbers() && table.bare->table.rows() > 1;
  const Levels words = words_of(column.name);
  const bool is_period =
      !words.empty() && words.size() <= 2 &&
      (is_among(words.back(), Words::numbered) || is_among(column.name, Words::numbered));
  if (is_period || column.holds_years() || is_marked_like_links(column.name, survey, table))
    return true;
  // Keys come before measures, and a table's last number is what it measures.
  const std::span later(&column + 1, table.columns.data() + table.columns.size());
  const bool stands_among_keys = table.has_among_keys(column);
  const auto is_number = [&](const auto& one) {
    return one.holds_numbers() && !table.links_by(one.name);
  };
  if (!stands_among_keys && (column.numbers.front().first > 1 || !column.rank_as_id) &&
      std::ranges::none_of(later, is_number))
    return false;
  return (is_first_and_unique && column.rank_as_id && std::ranges::any_of(later, is_number)) ||
         evidence_of_numbering(column, stands_among_keys) >=
             (stands_among_keys ? threshold::beyond_chance : threshold::sure);
}

/// Adds the words without which different rows would have one key, the most telling first.
void add_needed_words(Columns& key, const SurveyedTable& table) {
  // Another export may number the rows otherwise, so their numbers cannot be relied on.
  Columns shared;
  std::ranges::copy_if(key, std::back_inserter(shared), [](const auto* one) {
    return !one->rank_as_id || one->content == Content::day;
  });
  const std::size_t rows =
      std::min<std::size_t>(table.bare->table.rows(), threshold::surveyed_rows);
  for (std::size_t repeats = count_repeats(table, shared);
       share_of(repeats, rows) > threshold::stray_repeats;) {
    std::tuple<std::size_t, std::size_t, const SurveyedColumn*> best{repeats, 0, nullptr};
    for (const SurveyedColumn& column : table.columns) {
      if (column.content != Content::words || (column.rank_as_id && !key.empty())) continue;
      shared.push_back(&column);
      best =
          std::min(best, {count_repeats(table, shared), column.profile.values().size(), &column});
      shared.pop_back();
    }
    const auto [left, values, column] = best;
    if (column == nullptr || (!key.empty() && share_of(left, repeats) > threshold::nearly_all))
      return;
    key.push_back(column);
    shared.push_back(column);
    repeats = left;
  }
}

}  // namespace

Fact<Code> keys_and_measures(const Survey& survey, const SurveyedTable& table) {
  if (table.parts) return *table.parts;
  Levels declared = table.bare->primary_key;
  for (const ForeignKey& key : table.bare->foreign_keys)
    declared.insert(declared.end(), key.columns.begin(), key.columns.end());
  Columns key;
  Columns numbers;
  for (const SurveyedColumn& column : table.columns) {
    const bool is_carried =
        column.content == Content::nothing || is_among(column.name, Words::row_number);
    if (table.links_by(column.name) || has_level(declared, column.name) ||
        (!is_carried && is_key(column, survey, table))) {
      key.push_back(&column);
    } else if (!is_carried && column.holds_numbers()) {
      numbers.push_back(&column);
    }
  }
  Fact<Code> fact{table.bare->name};
  for (const SurveyedColumn* column : numbers) {
    const auto is_numbered = [&](const SurveyedColumn* one) {
      return restarts_with(*one, *column) && numbers_the_rows_of({one}, *column, table);
    };
    if (column != numbers.back() && !column->numbers.empty() &&
        (std::ranges::any_of(key, is_numbered) || numbers_the_rows_of(key, *column, table))) {
      key.push_back(column);
    } else {
      fact.measures.push_back(column->name);
    }
  }
  add_needed_words(key, table);
  if (key.empty() && !table.columns.empty()) {
    key = {table.columns.data()};
    std::erase(fact.measures, key[0]->name);
  }
  std::ranges::sort(key);
  for (const SurveyedColumn* column : key) {
    if (!table.links_by(column->name)) fact.degenerate.push_back(column->name);
  }
  return fact;
}

bool looks_like_a_fact(const Survey& survey, const SurveyedTable& table) {
  if (table.id.empty() || table.links_by(table.id[0]) || mentions(table.bare->name, Words::fact))
    return true;
  const Fact<Code> fact = keys_and_measures(survey, table);
  if (table.id.size() > 1) return !fact.measures.empty() && !table.names_its_members;
  const bool is_calendar = table.lists_days();
  const auto repeats = [&](const Attribute& name) { return !table.column(name).rank_as_id; };
  // A fact needs two signs more than speak against it. The plainer ones count thrice.
  const std::array<std::pair<bool, int>, 7> signs{
      {{!table.links.empty(), 1},
       {table.links.size() > 1, 2},
       {!fact.measures.empty(), 1},
       {!is_calendar && std::ranges::any_of(fact.degenerate, repeats), 1},
       {!is_calendar && table.column(table.id[0]).rank_as_id == 0 && !fact.measures.empty(), 2},
       {table.names_its_members, -3},
       {mentions(table.bare->name, Words::dimension), -1}}};
  int sum = 0;
  for (const auto& [is_there, weight] : signs) sum += is_there ? weight : 0;
  return sum >= threshold::signs_of_a_fact;
}

}  // namespace starmerge::describing
