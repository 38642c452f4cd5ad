#include "tools/guess/matching/same_events.hpp"

#include "tools/guess/evidence/key_search.hpp"

namespace starmerge {
namespace {

bool is_measure_at(const StoredFact& fact, std::size_t column) {
  return has_level(fact.schema.measures, fact.schema.table.columns[column].name);
}

/// Two facts, and a block of each.
struct BlockSearch {
  const StoredFact& left;
  const StoredFact& right;
  Comparison tables;

  bool are_measures(const ColumnPair& pair) const {
    return is_measure_at(left, pair.left) || is_measure_at(right, pair.right);
  }

  /// A price follows from its product, so most measures must agree; or on a key of one column, one
  /// measure and most of all columns. Strangers of one side must not be as alike.
  bool are_same_events(const Linkage& met, double needed) const {
    const Linkage weighed = tables.weigh(met);
    ColumnPairs agreeing = met.key;
    std::size_t measures = 0;
    for (const Agreement& witness : weighed.witnesses) {
      if (!witness.is_high()) continue;
      agreeing.push_back(witness.columns);
      measures += are_measures(witness.columns) ? 1 : 0;
    }
    const std::size_t listed = std::min(left.schema.measures.size(), right.schema.measures.size());
    const bool do_most_columns_agree =
        met.key.size() == 1 && (measures > 0 || listed == 0) &&
        share_of(agreeing.size(), std::min(tables.left.width(), tables.right.width())) >
            threshold::most;
    if (weighed.support < needed ||
        (share_of(measures, listed) <= threshold::most && !do_most_columns_agree))
      return false;
    const double chance = tables.meet(agreeing, RowsOf::events).chance;
    const double share = share_of(met.rows.size(), met.possible);
    return chance < 1 && (share >= threshold::nearly_all || share * threshold::most >= chance);
  }

  bool do_measures_differ(const RowPairs& rows) const {
    std::array<std::size_t, 2> counts{};
    for (const Agreement& one : tables.agreements(rows)) {
      if (are_measures(one.columns) && tables.names(one.columns) >= NameLikeness::alike &&
          one.compared > 0)
        ++counts.at(one.is_low() ? 1 : 0);
    }
    return counts[1] > 0 && counts[0] == 0;
  }

  /// Parts of `key`, and then keys that only the values suggest.
  std::vector<ColumnPairs> other_keys(const ColumnPairs& key) const {
    std::vector<ColumnPairs> keys;
    for (std::size_t i = 0; key.size() > 1 && i < key.size(); ++i) {
      keys.push_back(key);
      keys.back().erase(keys.back().begin() + static_cast<std::ptrdiff_t>(i));
    }
    ColumnPairs overlapping;
    for (std::size_t a = 0; a < tables.left.width(); ++a) {
      for (std::size_t b = 0; b < tables.right.width(); ++b) {
        if (!are_measures({a, b}) && tables.overlap({a, b}).shared > 0)
          overlapping.push_back(tables.best_read(a, b));
      }
    }
    for (const ColumnPair& pair : overlapping) {
      if (tables.left[pair.left].is_nearly_unique() && tables.right[pair.right].is_nearly_unique())
        keys.push_back({pair});
    }
    // Row numbers would complete any key at once, and mean nothing.
    std::erase_if(overlapping, [&](const ColumnPair& pair) {
      return tables.left[pair.left].is_nearly_unique() ||
             tables.right[pair.right].is_nearly_unique();
    });
    ColumnPairs links = key;
    std::erase_if(links, [&](const ColumnPair& pair) {
      return std::ranges::count(left.schema.links, tables.left.name(pair.left), &Link::column) == 0;
    });
    keys.push_back(grown_key(tables, links, overlapping));
    std::erase_if(keys, [](const ColumnPairs& one) { return one.empty(); });
    return keys;
  }
};

EventsInBlocks search_blocks(const StoredFact& left, const StoredFact& right, ColumnPairs key,
                             std::array<ProfiledTable, 2> blocks) {
  EventsInBlocks found{std::move(blocks)};
  const BlockSearch search{left, right, found.tables()};
  for (ColumnPair& pair : key) pair = search.tables.best_read(pair.left, pair.right);
  if (!key.empty()) {
    const Linkage met = search.tables.meet(key, RowsOf::events);
    found.on_key = met.rows;
    found.are_same_on_key = search.are_same_events(met, threshold::beyond_chance);
    found.differ_on_key = search.do_measures_differ(met.rows);
  }
  const boost::unordered_flat_set<std::pair<Row, Row>> known(found.on_key.begin(),
                                                             found.on_key.end());
  for (ColumnPairs& other : search.other_keys(key)) {
    Linkage met = search.tables.meet(std::move(other), RowsOf::events);
    if (found.are_same_on_key)
      met.possible -=
          std::erase_if(met.rows, [&](const auto& rows) { return known.contains(rows); });
    if (met.rows.size() > found.elsewhere.rows.size() &&
        search.are_same_events(met, threshold::sure))
      found.elsewhere = {std::move(met.key), std::move(met.rows)};
  }
  return found;
}

/// For each left column that is no measure: the right one with which it shares the most values.
ColumnPairs columns_that_overlap(const StoredFact& left, const StoredFact& right,
                                 const Dictionary& dictionary) {
  std::vector<std::pair<std::size_t, Profile>> rights;
  for (std::size_t b = 0; b < right.rows.width(); ++b) {
    if (!is_measure_at(right, b)) rights.emplace_back(b, profile_of(right.rows, b, dictionary));
  }
  ColumnPairs pairs;
  for (std::size_t a = 0; a < left.rows.width(); ++a) {
    if (is_measure_at(left, a)) continue;
    const Profile own = profile_of(left.rows, a, dictionary);
    std::optional<ColumnPair> best;
    double best_likeness = 0;
    for (const auto& [b, other] : rights) {
      const ValueOverlap overlap = overlap_of(own, other);
      const auto [fewer, more] = std::ranges::minmax({own.values().size(), other.values().size()});
      const double likeness = overlap.share() * share_of(fewer, more);
      if (likeness <= best_likeness) continue;
      best_likeness = likeness;
      best = {a, b, overlap.readings};
    }
    if (best) pairs.push_back(*best);
  }
  return pairs;
}

bool has_empty_cells(const StoredFact& left, const StoredFact& right, const ColumnPairs& key) {
  return std::ranges::any_of(key, [&](const ColumnPair& pair) {
    return left.rows.values(pair.left).empty_cells + right.rows.values(pair.right).empty_cells > 0;
  });
}

/// Leaving out a link or a day could take two days' stock for one day's. A number must stay.
bool identifies_events(const StoredFact& left, const StoredFact& right, const ColumnPairs& part,
                       const Comparison& blocks) {
  const auto is_number = [&](const ColumnPair& pair) {
    return has_level(left.schema.degenerate, blocks.left.name(pair.left)) &&
           blocks.left[pair.left].kind() != ValueKind::day &&
           (part.size() > 1 ||
            blocks.left[pair.left].values().size() == blocks.left[pair.left].rows());
  };
  return std::ranges::any_of(part, is_number) && !has_empty_cells(left, right, part) &&
         never_repeats(left, right, part);
}

/// Whether most of the `more` rows that meet on `number` but not on `key` agree in the measure that
/// tells events apart best. They may be too few for any block to have one.
bool are_more_events_the_same(const StoredFact& left, const StoredFact& right, ColumnPairs key,
                              const ColumnPair& number, std::size_t more,
                              const EventsInBlocks& found) {
  const Comparison tables = found.tables();
  const Linkage met = tables.weigh(tables.meet({tables.best_read(number.left, number.right)}));
  const auto witness = std::ranges::find_if(met.witnesses, [&](const Agreement& one) {
    return one.is_high() && is_measure_at(left, one.columns.left);
  });
  if (witness == met.witnesses.end() || !is_beyond_chance(witness->surprise())) return false;
  key.push_back(witness->columns);
  return share_of(
             count_common(left, right, {number, witness->columns}) - count_common(left, right, key),
             more) > threshold::most;
}

}  // namespace

ColumnPairs key_of_events(const StoredFact& left, const StoredFact& right, const ColumnPairs& key,
                          const EventsInBlocks& found) {
  const auto is_in_key = [&](const ColumnPair& one) {
    return std::ranges::any_of(key, [&](const ColumnPair& pair) {
      return pair.left == one.left && pair.right == one.right;
    });
  };
  const ColumnPairs& part = found.elsewhere.key;
  if (part.size() < key.size() && std::ranges::all_of(part, is_in_key) &&
      identifies_events(left, right, part, found.tables()) &&
      count_common(left, right, part) > count_common(left, right, key))
    return part;
  for (const ColumnPair& number : key) {
    if (key.size() == 1 || !identifies_events(left, right, {number}, found.tables())) continue;
    const std::size_t more = count_common(left, right, {number}) - count_common(left, right, key);
    // Rows with an empty key cell fuse only if all their measures agree, which rounding prevents.
    if (more == 0 ? has_empty_cells(left, right, key)
                  : are_more_events_the_same(left, right, key, number, more, found))
      return {number};
  }
  return key;
}

RowPairs EventsInBlocks::same_rows() const {
  return are_same_on_key && on_key.size() >= elsewhere.rows.size() ? on_key : elsewhere.rows;
}

EventsInBlocks find_same_events(const StoredFact& left, const StoredFact& right,
                                const ColumnPairs& key, const Dictionary& dictionary) {
  const auto search = [&](const BlockValues& values) {
    return search_blocks(left, right, key,
                         read_blocks(left, right, values, threshold::rows_in_a_block, dictionary));
  };
  if (std::max(left.rows.count(), right.rows.count()) < threshold::rows_in_a_block)
    return search({});
  std::optional<EventsInBlocks> first;
  for (const bool by_values : {false, true}) {
    for (const BlockValues& values : best_block_values(
             left, right, by_values ? columns_that_overlap(left, right, dictionary) : key,
             threshold::rows_in_a_block, dictionary)) {
      EventsInBlocks found = search(values);
      if (!found.same_rows().empty()) return found;
      if (!first) first = std::move(found);
    }
  }
  return first ? std::move(*first) : search({});
}

}  // namespace starmerge
