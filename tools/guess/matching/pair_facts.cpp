#include <deque>

#include <fmt/ranges.h>

#include "model/pairing.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/guess/matching/same_events.hpp"
#include "tools/merge/apply/apply.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// A left and a right fact under examination.
class FactCase {
 public:
  FactCase(Trial& trial, std::size_t left, std::size_t right)
      : verdict{left, right, true, {}},
        trial_(trial),
        same_(trial.same),
        left_(trial.left.warehouse.facts[left]),
        right_(trial.right.warehouse.facts[right]),
        lefts_(same_.columns_of(true, TableKind::fact, left)),
        rights_(same_.columns_of(false, TableKind::fact, right)),
        key_(suggested_key()),
        events_(find_same_events(stored(true), stored(false), key_, trial.dictionary)) {}

  /// How much speaks for one fact, from 0 for nothing. Shared events count most.
  std::pair<int, std::size_t> rank() const {
    if (const std::size_t count = events_.same_rows().size(); count > 0) return {4, count};
    if (!link_alike() || are_other_kinds()) return {};
    const std::size_t measures = alike_measures().size();
    // Sales and returns have the same links and measures. Only their names tell which is which.
    if (stem_of_table(left_.name) != stem_of_table(right_.name) &&
        (has_a_rival(true) || has_a_rival(false)))
      return {};
    if (are_facts_named_alike(left_.name, right_.name)) return {measures > 0 ? 3 : 1, measures};
    const bool may_be_parts =
        left_.measures.size() == right_.measures.size() && events_.on_key.empty();
    return {measures > 0 || may_be_parts ? 2 : 0, measures};
  }

  /// Whether they must not fuse, though they have one key.
  bool are_other_kinds() const {
    if (!events_.same_rows().empty() || are_facts_named_alike(left_.name, right_.name))
      return false;
    // Under `sum` the user says that the sides hold other events.
    return (events_.differ_on_key && trial_.guess.options.on_conflict != OnConflict::sum) ||
           (is_named_as_a_plan(left_.name) != is_named_as_a_plan(right_.name) &&
            !alike_measures().empty());
  }

  /// Matches the columns, and completes the verdict. Says whether there is one.
  bool make_one() {
    const RowPairs same_rows = events_.same_rows();
    verdict.why = same_rows.empty() ? "they have the same links" : "they record the same events";
    match_all_columns(same_rows);
    ColumnPairs key = matched_key(same_rows);
    const bool is_whole = key.size() == key_columns(trial_.left.warehouse, left_).size() &&
                          key.size() == key_columns(trial_.right.warehouse, right_).size();
    // Rows that only a dropped column tells apart would fuse, and nothing shows that they are one.
    if (key.empty() ||
        (!is_whole && same_rows.empty() && count_common(stored(true), stored(false), key) > 0))
      return false;
    const bool are_copies =
        are_facts_named_alike(left_.name, right_.name) || rows(true).count() == rows(false).count();
    if (are_copies) key = key_of_events(stored(true), stored(false), key, events_);
    for (const ColumnPair& pair : key) verdict.key.push_back(same_[lefts_[pair.left]].name);
    return true;
  }

  FactVerdict verdict;

 private:
  const FactRows& rows(bool is_left) const {
    return *trial_.side(is_left).fact_rows[is_left ? verdict.left : verdict.right];
  }
  StoredFact stored(bool is_left) const { return {is_left ? left_ : right_, rows(is_left)}; }
  const Fact<Code>& fact_of(ColumnNumber column) const {
    return same_[column].is_left ? left_ : right_;
  }
  bool is_link(ColumnNumber column) const { return trial_.linked_id(column).has_value(); }
  bool is_key(ColumnNumber column) const {
    return is_link(column) || has_level(fact_of(column).degenerate, same_[column].name);
  }
  bool is_measure(ColumnNumber column) const {
    return has_level(fact_of(column).measures, same_[column].name);
  }

  bool link_one_dimension(ColumnNumber a, ColumnNumber b) const {
    return is_link(a) && is_link(b) && same_.are_same(*trial_.linked_id(a), *trial_.linked_id(b));
  }
  /// Then the dimension tells their role, whatever their names.
  bool are_the_only_links(ColumnNumber a, ColumnNumber b) const {
    const auto plays_one_role = [&](ColumnNumber link) {
      return std::ranges::count(fact_of(link).links, same_[*trial_.linked_id(link)].table_name,
                                &Link::dimension) == 1;
    };
    return link_one_dimension(a, b) && plays_one_role(a) && plays_one_role(b);
  }

  std::multiset<ColumnNumber> linked_attributes(bool is_left, std::size_t fact) const {
    std::multiset<ColumnNumber> ids;
    for (const ColumnNumber column : same_.columns_of(is_left, TableKind::fact, fact)) {
      if (const auto id = trial_.linked_id(column)) ids.insert(same_.members(*id).front());
    }
    return ids;
  }

  bool link_alike() const {
    return linked_attributes(true, verdict.left) == linked_attributes(false, verdict.right);
  }

  /// Whether another fact of that side has the same links, and a name that fits the other side's no
  /// worse.
  bool has_a_rival(bool is_left) const {
    const std::size_t own = is_left ? verdict.left : verdict.right;
    for (std::size_t other = 0; other < trial_.side(is_left).warehouse.facts.size(); ++other) {
      const std::string& name = trial_.side(is_left).warehouse.facts[other].name;
      if (other != own && linked_attributes(is_left, other) == linked_attributes(is_left, own) &&
          are_facts_named_alike(name, (is_left ? right_ : left_).name) >=
              are_facts_named_alike(left_.name, right_.name))
        return true;
    }
    return false;
  }

  ColumnPairs pairs_where(const std::function<bool(ColumnNumber, ColumnNumber)>& fit) const {
    ColumnPairs pairs;
    for (const ColumnNumber a : lefts_) {
      for (const ColumnNumber b : rights_) {
        const ColumnPair pair{same_[a].position, same_[b].position};
        if (!touches_any(pairs, pair) && fit(a, b)) pairs.push_back(pair);
      }
    }
    return pairs;
  }

  bool are_named_alike(ColumnNumber a, ColumnNumber b) const {
    return likeness_of_names(same_[a].name, same_[b].name) >= NameLikeness::alike;
  }

  ColumnPairs suggested_key() const {
    return pairs_where([&](ColumnNumber a, ColumnNumber b) {
      if (are_the_only_links(a, b)) return true;
      return is_key(a) && is_key(b) && are_named_alike(a, b) &&
             (link_one_dimension(a, b) || (!is_link(a) && !is_link(b)));
    });
  }

  /// The measures with one spread, or none if one fits several.
  ColumnPairs measures_by_spread() const {
    ColumnPairs spread;
    for (const ColumnNumber a : lefts_) {
      for (const ColumnNumber b : rights_) {
        const ColumnPair pair{same_[a].position, same_[b].position};
        if (!is_measure(a) || !is_measure(b) ||
            !have_one_spread(events_.blocks[0][pair.left], events_.blocks[1][pair.right]))
          continue;
        if (touches_any(spread, pair)) return {};
        spread.push_back(pair);
      }
    }
    return spread;
  }

  /// By their names; or if no name fits, all by the spread of their values.
  ColumnPairs alike_measures() const {
    ColumnPairs named = pairs_where([&](ColumnNumber a, ColumnNumber b) {
      return !is_key(a) && !is_key(b) && are_named_alike(a, b);
    });
    if (!named.empty()) return named;
    const ColumnPairs spread = measures_by_spread();
    return spread.size() == std::max(left_.measures.size(), right_.measures.size()) ? spread
                                                                                    : ColumnPairs{};
  }

  double share_of_equal_cells(const ColumnPair& pair, const RowPairs& same_rows) const {
    for (const Agreement& one : events_.tables().agreements(same_rows)) {
      if (one.columns.left == pair.left && one.columns.right == pair.right) return one.share();
    }
    return 0;
  }

  void keep_apart(ColumnNumber a, ColumnNumber b, const std::string& why) {
    same_.keep_apart(a, b);
    if (same_[a].name == same_[b].name)
      trial_.guess.take({.distinct = {entry_for(same_, {a, b})}}, "", why);
  }

  /// Columns of one name may still hold other things: the ids of other tables, or row numbers.
  void part_namesakes(const RowPairs& same_rows) {
    for (const ColumnPair& pair :
         pairs_where([&](ColumnNumber a, ColumnNumber b) { return are_named_alike(a, b); })) {
      const ColumnNumber a = lefts_[pair.left];
      const ColumnNumber b = rights_[pair.right];
      if (link_one_dimension(a, b) || is_measure(a) || is_measure(b)) continue;
      const bool agree =
          !same_rows.empty() && share_of_equal_cells(pair, same_rows) >= threshold::most;
      if (is_link(a) || is_link(b)) {
        if (!agree || (is_link(a) && is_link(b)))
          keep_apart(a, b, "they do not link the same dimension");
      } else if (!same_rows.empty() && !agree && trial_.profile(a).is_counter() &&
                 trial_.profile(b).is_counter()) {
        keep_apart(a, b, "each side numbered its own rows");
      }
    }
  }

  void match_all_columns(const RowPairs& same_rows) {
    part_namesakes(same_rows);
    const ColumnPairs by_role =
        pairs_where([&](ColumnNumber a, ColumnNumber b) { return are_the_only_links(a, b); });
    match_columns(trial_, events_.tables(), lefts_[0], rights_[0], same_rows,
                  [&](ColumnNumber a, ColumnNumber b) {
                    if (touches_any(by_role, {same_[a].position, same_[b].position})) return false;
                    return is_link(a) == is_link(b) ? !is_link(a) || link_one_dimension(a, b)
                                                    : !same_rows.empty();
                  });
    if (!same_rows.empty()) return;
    for (const ColumnPair& pair : alike_measures())
      same_.join(lefts_[pair.left], rights_[pair.right], "their values have the same spread");
    for (const ColumnPair& pair : measures_by_spread()) {
      const ColumnNumber a = lefts_[pair.left];
      const ColumnNumber b = rights_[pair.right];
      if (same_.members(a).size() == 1 && same_.members(b).size() == 1 && same_.can_join(a, b))
        same_.suggestions.push_back({{a, b}, "their values have the same spread"});
    }
    match_leftover_keys();
  }

  /// Where no name and no row tells which key columns are the same, only their kinds can.
  void match_leftover_keys() {
    const auto by_kind = [&](const std::vector<ColumnNumber>& columns) {
      std::multimap<ValueKind, ColumnNumber> leftover;
      for (const ColumnNumber c : columns) {
        if (is_key(c) && !is_link(c) && same_.members(c).size() == 1)
          leftover.emplace(trial_.profile(c).kind(), c);
      }
      return leftover;
    };
    const std::array lone{by_kind(lefts_), by_kind(rights_)};
    const auto is_clear = [&](const auto& one) {
      return lone[0].count(one.first) == 1 && lone[1].count(one.first) == 1;
    };
    if (lone[0].size() != lone[1].size() || !std::ranges::all_of(lone[0], is_clear)) return;
    for (const auto& [kind, column] : lone[0])
      same_.join(column, lone[1].find(kind)->second,
                 "on each side it is the only key column of its kind that is left");
  }

  /// The key columns that both have, each in one spelling. A link that one side lacks is added.
  ColumnPairs matched_key(const RowPairs& same_rows) {
    ColumnPairs key;
    for (const ColumnPair& pair : pairs_where([&](ColumnNumber a, ColumnNumber b) {
           return are_the_only_links(a, b) ||
                  (same_.are_same(a, b) && !(is_measure(a) && is_measure(b)));
         })) {
      const ColumnNumber a = lefts_[pair.left];
      const ColumnNumber b = rights_[pair.right];
      if (!is_link(a) || !is_link(b)) weigh_spelling(trial_, a, b, is_key(a) || is_key(b));
      if (is_link(a) != is_link(b)) {
        const ColumnNumber plain = is_link(a) ? b : a;
        const std::string& dimension = same_[*trial_.linked_id(is_link(a) ? a : b)].table_name;
        entry::AddedLink link{.dimension = dimension};
        (same_[plain].is_left ? link.left : link.right) = same_[plain].full_name();
        trial_.guess.take({.links = {link}}, same_[plain].table_name,
                          fmt::format("{} links {}, as it does on the other side",
                                      brief_name(same_[plain].name), brief_name(dimension)));
      }
      const bool is_event_key = is_key(a) != is_key(b) &&
                                (same_rows.empty() || share_of_equal_cells(pair, same_rows) == 1);
      if ((is_key(a) && is_key(b)) || is_link(a) || is_link(b) || is_event_key) key.push_back(pair);
    }
    return key;
  }

  Trial& trial_;
  Correspondence& same_;
  const Fact<Code>& left_;
  const Fact<Code>& right_;
  std::vector<ColumnNumber> lefts_;
  std::vector<ColumnNumber> rights_;
  ColumnPairs key_;
  EventsInBlocks events_;
};

}  // namespace

std::vector<FactVerdict> pair_facts(Trial& trial) {
  std::deque<FactCase> cases;
  std::multimap<std::pair<int, std::size_t>, FactCase*, std::greater<>> by_rank;
  for (std::size_t left = 0; left < trial.left.warehouse.facts.size(); ++left) {
    for (std::size_t right = 0; right < trial.right.warehouse.facts.size(); ++right) {
      FactCase& one = cases.emplace_back(trial, left, right);
      by_rank.emplace(one.rank(), &one);
    }
  }
  std::vector<FactVerdict> verdicts;
  for (const auto& [rank, one] : by_rank) {
    const FactVerdict& own = one->verdict;
    const auto shares_a_fact = [&](const FactVerdict& other) {
      return &other != &own && other.are_one &&
             (other.left == own.left || other.right == own.right);
    };
    const auto [first, last] = by_rank.equal_range(rank);
    const bool is_tied = std::any_of(
        first, last, [&](const auto& rival) { return shares_a_fact(rival.second->verdict); });
    if (std::ranges::any_of(verdicts, shares_a_fact)) continue;
    if (one->are_other_kinds()) {
      verdicts.push_back({own.left, own.right, false,
                          "their names differ, and they do not record the same events"});
    } else if (rank.first > 0 && !is_tied && one->make_one()) {
      verdicts.push_back(own);
    }
  }
  return verdicts;
}

void follow_verdicts(const std::vector<FactVerdict>& verdicts, Plan& plan, Guess& guess) {
  for (const auto& [left_place, right_place, are_one, why, key] : verdicts) {
    const Fact<Code>& left = plan.left.facts[left_place];
    const Fact<Code>& right = plan.right.facts[right_place];
    entry::Facts facts{left.name, right.name, are_one};
    std::string what =
        (are_one ? "it fuses with " : "it stays apart from ") + brief_name(right.name);
    const Levels own = key_columns(plan.left, left);
    if (are_one && (key_roles(plan.left, left) != key_roles(plan.right, right) ||
                    !std::ranges::is_permutation(own, key))) {
      facts.key = key;
      what += printable(fmt::format(" on {}", fmt::join(key, ", ")));
    } else if (are_one == (partner_of(left, plan.left, plan.right, plan.options) == &right)) {
      continue;
    }
    guess.take({.facts = {facts}}, left.name, what + ": " + why);
    apply_facts(guess.matching.facts.back(), plan);
  }
}

}  // namespace starmerge
