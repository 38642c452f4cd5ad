#include "tools/guess/evidence/key_search.hpp"

namespace starmerge {
namespace {

double least_distinct_share(const Comparison& tables, const ColumnPairs& key) {
  return std::min(distinct_share(tables, key, true), distinct_share(tables, key, false));
}

bool are_nearly_unique(const Comparison& tables, const ColumnPair& pair) {
  return tables.left[pair.left].is_nearly_unique() && tables.right[pair.right].is_nearly_unique();
}

/// Whether the column has most of the days between its first and its last.
bool has_most_days(const Profile& column) {
  std::vector<std::size_t> days;
  for (const Code value : column.sample()) {
    const auto date = column.readings()[0]->read(column.dictionary().text(value));
    if (!date) continue;
    const std::size_t months = std::stoul(*date) * 12 + std::stoul(date->substr(5));
    days.push_back(months * 31 + std::stoul(date->substr(8)));
  }
  const auto [first, last] = std::ranges::minmax(days);
  return share_of(column.values().size(), last - first + 1) > threshold::most;
}

/// Whether the numbers are serial days, as another column shows that has the year of each.
bool are_serial_days(const ProfiledTable& table, std::size_t column) {
  const Reading& serial = *table[column].readings()[0];
  if (serial.kind != ValueKind::day || table[column].kind() != ValueKind::number ||
      !table[column].is_nearly_unique())
    return false;
  const std::size_t rows = std::min<std::size_t>(table.table().rows(), threshold::sampled_rows);
  for (std::size_t other = 0; other < table.width(); ++other) {
    std::size_t fitting = 0;
    for (std::size_t row = 0; row < rows; ++row) {
      const auto date = serial.read(table.dictionary().text(table.cells(column)[row]));
      if (date && table.dictionary().text(table.cells(other)[row]).find(date->substr(0, 4)) !=
                      std::string::npos)
        ++fitting;
    }
    if (share_of(fitting, rows) >= threshold::nearly_all) return true;
  }
  return false;
}

/// The rows that `one` pairs and `other` does not, weighed on their own.
Linkage weigh_difference(const Comparison& tables, const Linkage& one, const Linkage& other) {
  std::vector<Row> partner(tables.right.table().rows(), no_row);
  for (const auto& [left, right] : other.rows) partner[right] = left;
  Linkage rest{one.key, {}, one.possible, one.chance};
  for (const auto& [left, right] : one.rows) {
    if (partner[right] != left) rest.rows.emplace_back(left, right);
  }
  rest.possible -= one.rows.size() - rest.rows.size();
  // In these rows the other key differs by their very choice.
  return tables.weigh(std::move(rest), other.key);
}

bool has_a_unique_witness(const Comparison& tables, const Linkage& linkage) {
  return std::ranges::any_of(linkage.witnesses, [&](const Agreement& one) {
    return are_nearly_unique(tables, one.columns);
  });
}

/// Two chains may each have one shop in the same towns. Their names show that a town is no key.
bool pairs_namesakes(const Comparison& tables, const Linkage& linkage) {
  const auto names = [&](const Agreement& one) { return tables.are_names(one.columns); };
  const auto has_id = [&](const ColumnPair& one) {
    return tables.left.is_id(one.left) || tables.right.is_id(one.right);
  };
  return std::ranges::any_of(linkage.objectors, names) &&
         std::ranges::none_of(linkage.witnesses, names) &&
         std::ranges::none_of(linkage.key, has_id);
}

/// Only the rows on which two keys differ can tell which is right.
bool outweighs(const Comparison& tables, const Linkage& challenger, const Linkage& holder,
               double needed) {
  const Linkage gained = weigh_difference(tables, challenger, holder);
  const Linkage lost = weigh_difference(tables, holder, challenger);
  if ((holder.is_contradicted() || has_a_unique_witness(tables, gained)) &&
      tables.names(challenger.key[0]) != NameLikeness::none)
    needed = std::min(needed, threshold::beyond_chance);
  if (gained.weight() >= needed) {
    return !is_beyond_chance(lost.weight()) || holder.is_contradicted() ||
           share_of(lost.rows.size(), gained.rows.size()) < 1 - threshold::nearly_all;
  }
  // Two copies of a table that have each gone on counting agree in their older rows only. It takes
  // more to overrule the ids than another guess, such as an address that two strangers share.
  const bool are_ids =
      tables.left.is_id(holder.key[0].left) && tables.right.is_id(holder.key[0].right);
  if (!gained.rows.empty() || lost.weight() >= 0) return false;
  return !are_ids || (!is_beyond_chance(lost.support) &&
                      (lost.dissent >= threshold::sure || holder.is_contradicted()));
}

}  // namespace

double distinct_share(const Comparison& tables, const ColumnPairs& key, bool is_left) {
  const auto forms = key_forms(is_left ? tables.left : tables.right, key, is_left);
  std::size_t distinct = 0;
  for (Row row = 0; const Row first : first_with_form(forms))
    distinct += first == row++ && forms[first] != 0 ? 1 : 0;
  return share_of(distinct, forms.size());
}

bool shows_one_table(const Comparison& tables, const Linkage& linkage, double needed) {
  if (linkage.weight() < needed || linkage.is_contradicted()) return false;
  if (linkage.is_by_day) return true;
  const std::size_t fewer = std::min(tables.left.table().rows(), tables.right.table().rows());
  if (share_of(linkage.rows.size(), fewer) <= threshold::most && linkage.support < needed)
    return false;
  // A shop and a depot may lie in each town. Each then has a name of its own.
  ColumnPairs heard = linkage.key;
  if (has_a_unique_witness(tables, linkage)) return true;
  if (linkage.weight() < threshold::sure) return false;
  for (const Agreement& witness : linkage.witnesses) heard.push_back(witness.columns);
  const ColumnPair& key = linkage.key[0];
  const bool has_id = tables.left.is_id(key.left) || tables.right.is_id(key.right);
  if (has_id && !tables.left[key.left].is_counter()) return true;
  for (std::size_t a = 0; a < tables.left.width(); ++a) {
    for (std::size_t b = 0; b < tables.right.width(); ++b) {
      if (!tables.left.is_id(a) && !tables.right.is_id(b) && !touches_any(heard, {a, b}) &&
          tables.are_names({a, b}))
        return false;
    }
  }
  return true;
}

ColumnPairs grown_key(const Comparison& tables, ColumnPairs key, ColumnPairs more) {
  std::ranges::stable_sort(more, std::greater{}, [&](const ColumnPair& pair) {
    return std::pair(tables.overlap(pair).shared, tables.names(pair));
  });
  double distinct = key.empty() ? 0 : least_distinct_share(tables, key);
  // A column tells the same rows apart with each of its many partners, until the key grows.
  std::map<std::tuple<bool, std::size_t, const Reading*>, double> tried;
  const auto share_with = [&](bool is_left, std::size_t column, const Reading* reading) {
    const auto [known, is_new] = tried.try_emplace({is_left, column, reading});
    if (is_new) known->second = distinct_share(tables, key, is_left);
    return known->second;
  };
  for (auto next = more.begin(); next != more.end() && distinct < 1; ++next) {
    if (touches_any(key, *next)) continue;
    key.push_back(*next);
    double now = share_with(true, next->left, next->readings.first);
    if (now > distinct) now = std::min(now, share_with(false, next->right, next->readings.second));
    if (now > distinct) {
      distinct = now;
      tried.clear();
    } else {
      key.pop_back();
    }
  }
  return key;
}

std::vector<ColumnPairs> candidate_keys(const Comparison& tables) {
  ColumnPairs singles;
  ColumnPairs parts;
  for (std::size_t a = 0; a < tables.left.width(); ++a) {
    for (std::size_t b = 0; b < tables.right.width(); ++b) {
      const bool has_id = tables.left.is_id(a) || tables.right.is_id(b);
      const bool is_single = are_nearly_unique(tables, {a, b});
      const bool is_part = !has_id && (tables.names({a, b}) >= NameLikeness::alike ||
                                       tables.left[a].kind() != ValueKind::number);
      if ((!is_single && !is_part) || tables.overlap({a, b}).shared == 0) continue;
      if (is_single) singles.push_back(tables.best_read(a, b));
      if (is_part && tables.overlap({a, b}).share() > 1 - threshold::nearly_all &&
          !(is_single && tables.left[a].is_counter()))
        parts.push_back(tables.best_read(a, b));
    }
  }
  std::ranges::stable_sort(singles, std::greater{}, [&](const ColumnPair& pair) {
    const bool are_counters = tables.left[pair.left].is_counter() && !tables.are_words(pair);
    const bool has_id = tables.left.is_id(pair.left) || tables.right.is_id(pair.right);
    // Of two keys that fuse the same rows, a code or a mail address outlasts a name.
    return std::tuple(!are_counters, !has_spaces(tables.left[pair.left]),
                      tables.overlap(pair).share(), has_id, tables.names(pair));
  });
  singles.resize(std::min(singles.size(), threshold::tried_keys));
  std::vector<ColumnPairs> keys;
  for (const ColumnPair& pair : singles) keys.push_back({pair});
  ColumnPairs several = grown_key(tables, {}, std::move(parts));
  if (several.size() > 1 && least_distinct_share(tables, several) > threshold::most)
    keys.push_back(std::move(several));
  return keys;
}

/// A column of days is what its table is about if it is the id, if it has a row for most days, or
/// if no column names the rows.
std::optional<std::size_t> day_column(const ProfiledTable& table) {
  const auto is_unique = [&](std::size_t column, ValueKind kind) {
    return table[column].kind() == kind && table[column].is_nearly_unique();
  };
  if (is_unique(table.id(), ValueKind::day)) return table.id();
  bool has_names = false;
  for (std::size_t column = 0; column < table.width(); ++column)
    has_names |= is_unique(column, ValueKind::text) && !table[column].is_counter();
  for (std::size_t column = 0; column < table.width(); ++column) {
    if (is_unique(column, ValueKind::day) && (!has_names || has_most_days(table[column])))
      return column;
  }
  for (std::size_t column = 0; column < table.width() && !has_names; ++column) {
    if (are_serial_days(table, column)) return column;
  }
  return std::nullopt;
}

std::optional<ColumnPair> calendar_key(const Comparison& tables) {
  const auto left = day_column(tables.left);
  const auto right = day_column(tables.right);
  if (!left && !right) return std::nullopt;
  // Other serial numbers are days only where they meet some.
  const ColumnPair pair =
      tables.best_read(left.value_or(tables.left.id()), right.value_or(tables.right.id()));
  const bool are_days = (left && right) || (pair.readings.first->kind == ValueKind::day &&
                                            tables.overlap(pair).shared > 0);
  return are_days ? std::optional(pair) : std::nullopt;
}

Linkage best_linkage(const Comparison& tables, double needed) {
  Linkage best = tables.weigh(tables.meet({tables.best_read(tables.left.id(), tables.right.id())}));
  if (const auto days = calendar_key(tables)) {
    Linkage by_day = tables.weigh(tables.meet({*days}));
    by_day.is_by_day = best.is_by_day = true;
    const bool has_id = tables.left.is_id(days->left) || tables.right.is_id(days->right);
    return has_id || by_day.rows != best.rows ? by_day : best;
  }
  // Where the ids are borne out, any other key is among the columns that bear them out.
  std::vector<ColumnPairs> keys;
  for (const Agreement& witness : best.witnesses) {
    if (best.is_supported() && are_nearly_unique(tables, witness.columns) && keys.empty())
      keys.push_back({witness.columns});
  }
  if (keys.empty()) keys = candidate_keys(tables);
  for (ColumnPairs& key : keys) {
    Linkage other = tables.meet(std::move(key));
    if (other.rows.empty() || other.rows == best.rows) continue;
    other = tables.weigh(std::move(other));
    if (is_beyond_chance(other.weight()) && !pairs_namesakes(tables, other) &&
        outweighs(tables, other, best, needed))
      best = std::move(other);
  }
  return best;
}

}  // namespace starmerge
