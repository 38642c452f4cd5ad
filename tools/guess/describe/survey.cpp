#include "tools/guess/describe/survey.hpp"

#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "tools/guess/evidence/thresholds.hpp"
#include "tools/support/text/local_spellings.hpp"
#include "tools/support/text/names.hpp"
#include "tools/tables/sources.hpp"

namespace starmerge::describing {
namespace {

Content content_of(const Profile& profile) {
  if (profile.filled() == 0) return profile.rows() == 0 ? Content::amount : Content::nothing;
  if (profile.kind() == ValueKind::day) return Content::day;
  std::map<Content, std::size_t> counts;
  std::size_t values = 0;
  for (const Code value : profile.sample()) {
    const std::string text = profile.dictionary().text(value);
    if (plain_integer(text, '.')) {
      ++counts[Content::whole_number];
    } else if (is_plain_number(text) || is_local_number(text) || split_amount(text)) {
      ++counts[Content::amount];
    } else if (stands_for_no_value(text)) {
      continue;
    } else if (std::ranges::any_of(text, [](unsigned char c) { return c >= 'A'; })) {
      const bool is_code = profile.density() > 0 && text.find(' ') == std::string::npos;
      ++counts[is_code ? Content::code : Content::words];
    }
    ++values;
  }
  if (share_of(counts[Content::whole_number] + counts[Content::amount], values) >=
      threshold::nearly_all)
    return counts[Content::amount] > 0 ? Content::amount : Content::whole_number;
  if (share_of(counts[Content::code] + counts[Content::words], values) <= threshold::most)
    return Content::other;
  return counts[Content::code] > counts[Content::words] ? Content::code : Content::words;
}

/// Such as `6C43H67B`, which identify a row and do not name it.
bool holds_serial_codes(const Profile& profile) {
  const auto is_code = [&](Code value) {
    const std::string text = profile.dictionary().text(value);
    return has_digit(text) && text.find(' ') == std::string::npos;
  };
  return share_of(static_cast<std::size_t>(std::ranges::count_if(profile.sample(), is_code)),
                  profile.sample().size()) > threshold::most;
}

/// The first column and the start of a version, if the table has a row for each version of a
/// member.
Levels key_of_versions(const SurveyedTable& table) {
  const auto named = [&](Words words) {
    return std::ranges::find_if(table.columns, [&](const SurveyedColumn& one) {
      return one.content == Content::day && mentions(one.name, words);
    });
  };
  const auto start = named(Words::version_start);
  const std::size_t rows = table.bare->table.rows();
  if (start == table.columns.end() || named(Words::version_end) == table.columns.end() ||
      !table.names_its_members || table.columns[0].profile.values().size() == rows ||
      !is_named_as_key(table.columns[0].name) ||
      count_distinct_rows({table.columns[0].cells, start->cells}, rows) < rows)
    return {};
  return {table.columns[0].name, start->name};
}

/// What the name and place of a column that tells the rows apart say for it as their id.
int rank_of(const SurveyedColumn& column, const BareTable& own, const std::vector<BareTable>& all) {
  const auto is_namesake = [&](const BareTable& one) {
    return is_named_after(column.name, one.name);
  };
  const bool is_key = is_named_as_key(column.name);
  if (own.primary_key == Levels{column.name}) return 6;
  if (is_namesake(own)) return is_key ? 5 : 3;
  if (std::ranges::any_of(all, is_namesake) || is_among(column.name, Words::row_number)) return 0;
  if (is_key) return is_among(column.name, Words::generic) ? 4 : 2;
  return column.name == own.table.columns.front().name ? 1 : 0;
}

}  // namespace

SurveyedColumn::SurveyedColumn(const Column<Code>& column, const Dictionary& dictionary)
    : name(column.name),
      cells(&column.cells),
      profile(column.cells, dictionary),
      content(name == sources_column ? Content::nothing : content_of(profile)) {
  if (content != Content::whole_number) return;
  for (const auto& [value, rows] : profile.values()) {
    if (value.is_packed() && value.scale() == 0) {
      numbers.emplace_back(value.digits(), rows);
    } else if (const auto plain = plain_integer(dictionary.text(value), '.')) {
      numbers.emplace_back(std::strtod(plain->c_str(), nullptr), rows);
    }
  }
  std::ranges::sort(numbers);
}

bool SurveyedColumn::holds_years() const {
  return !numbers.empty() && !rank_as_id && numbers.front().first >= first_year &&
         numbers.back().first <= last_year;
}

SurveyedTable::SurveyedTable(const BareTable& table, const std::vector<BareTable>& all,
                             const Dictionary& dictionary)
    : bare(&table) {
  std::size_t most_values = 0;
  for (const Column<Code>& given : table.table.columns) {
    const SurveyedColumn& one = columns.emplace_back(given, dictionary);
    if (one.content != Content::amount || is_named_as_key(one.name))
      most_values = std::max(most_values, one.profile.values().size());
  }
  // With more distinct rows than that, no column tells most of them apart.
  const std::size_t rows = most_values == table.table.rows()
                               ? most_values
                               : count_distinct_rows(project(table.table, table.table.names()),
                                                     table.table.rows(), 2 * most_values + 2);
  std::pair best{false, -1};
  for (SurveyedColumn& one : columns) {
    const std::size_t values = one.profile.values().size();
    const bool is_called_so =
        mentions(one.name, Words::name) || mentions(one.name, Words::personal_name);
    names_its_members |=
        one.content == Content::words && (is_called_so || !holds_serial_codes(one.profile)) &&
        share_of(values, rows + (is_called_so ? 0 : threshold::rows_told_by_chance)) >=
            threshold::most;
    const int rank = rank_of(one, table, all);
    const bool is_sound = values == rows && one.profile.filled() == one.profile.rows();
    const bool is_key = is_named_as_key(one.name) || table.primary_key == Levels{one.name};
    const bool has_few_faults = share_of(values, rows) >= threshold::nearly_all;
    const bool has_one_fault = values + 1 >= rows && values > 1 && rank > 0;
    if (!(is_sound || has_few_faults || has_one_fault) ||
        (one.content == Content::amount && !is_key) || one.name == sources_column)
      continue;
    one.rank_as_id = rank;
    // An id with faults must be borne out by its name or place, or by a link.
    const std::pair score{is_sound || (rank > 0 && (is_key || has_few_faults)),
                          2 * rank + (is_sound ? 3 : 0)};
    if (score.first && score > best) id = {one.name};
    best = std::max(best, score);
  }
  if (table.primary_key.size() > 1 && table.foreign_keys.empty()) id = table.primary_key;
  const auto is_own_id = [&](const SurveyedColumn& one) {
    return one.rank_as_id > 1 && one.profile.values().size() == rows;
  };
  if (Levels key = key_of_versions(*this);
      !key.empty() && table.primary_key.empty() && std::ranges::none_of(columns, is_own_id)) {
    id = std::move(key);
    columns[0].rank_as_id.reset();
  }
}

bool SurveyedTable::links_by(const Attribute& column) const {
  const auto has_it = [&](const TableLink& link) { return has_level(link.columns, column); };
  return std::ranges::any_of(links, has_it);
}

bool SurveyedTable::has_among_keys(const SurveyedColumn& column) const {
  const auto is_key = [&](const auto& one) {
    return links_by(one.name) || one.content == Content::day;
  };
  return &column == columns.data() || std::any_of(&column + 1, &columns.back() + 1, is_key);
}

bool SurveyedTable::lists_days() const {
  return std::ranges::any_of(columns, [](const SurveyedColumn& one) {
    return one.content == Content::day && one.rank_as_id;
  });
}

std::size_t count_distinct_rows(const Projection<Code>& columns, std::size_t rows,
                                std::size_t enough) {
  boost::unordered_flat_set<std::size_t> hashes;
  for (std::size_t row = 0; row < rows && hashes.size() < enough; ++row) {
    std::size_t hash = 0;
    for (const auto* cells : columns) boost::hash_combine(hash, (*cells)[row]);
    hashes.insert(hash);
  }
  return hashes.size();
}

bool leads_to(const Survey& survey, std::size_t from, std::size_t to) {
  std::vector<std::size_t> reached{from};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const TableLink& link : survey[reached[i]].links) {
      if (std::ranges::count(reached, link.target) == 0) reached.push_back(link.target);
    }
  }
  return std::ranges::count(reached, to) > 0;
}

bool is_a_dimension(const Survey& survey, const SurveyedTable& table) {
  return !table.is_fact &&
         (table.linked_by.empty() ||
          std::ranges::any_of(table.linked_by, [&](std::size_t t) { return survey[t].is_fact; }));
}

bool is_named_as_key(const Attribute& column) {
  const Levels words = words_of(column);
  if (words.empty()) return false;
  if (is_among(words.front(), Words::key_prefix)) return true;
  // An ending may be glued on, as in `ORDERNUMBER` and `driverid`, but `casino` has none.
  const std::string& last = words.back();
  for (std::size_t start = 0; start < last.size(); ++start) {
    const std::string ending = last.substr(start);
    const bool may_end = start == 0 || ending.size() > 2 || (start > 3 && ending == "id");
    if (is_among(ending, Words::no_key)) return false;
    if (may_end && is_among(ending, Words::key)) return true;
  }
  return false;
}

bool is_named_after(const Attribute& column, const std::string& table) {
  const std::string stem = stem_of_table(table);
  const std::string name = stem_of_table(column);
  const auto is_key_word = [](std::string_view rest) {
    return is_among(rest, Words::key) || is_among(rest, Words::key_prefix) ||
           (rest.starts_with('s') && is_among(rest.substr(1), Words::key));
  };
  return name == stem || (name.starts_with(stem) && is_key_word(name.substr(stem.size()))) ||
         (name.ends_with(stem) && is_key_word(name.substr(0, name.size() - stem.size())));
}

}  // namespace starmerge::describing
