#include <deque>

#include <fmt/ranges.h>

#include "model/pairing.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/guess/matching/same_events.hpp"
#include "tools/merge/apply/apply.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/support/text/local_spellings.hpp"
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
    if (const entry::Facts* said = listed()) return {said->fuse ? 5 : 0, 0};
    if (have_other_grains()) return {};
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
    if (listed() != nullptr || !events_.same_rows().empty() ||
        are_facts_named_alike(left_.name, right_.name))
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
    verdict.share_events = !same_rows.empty();
    link_plain_columns(same_rows);
    match_all_columns(same_rows);
    ColumnPairs key = matched_key(same_rows);
    const bool is_whole = key.size() == key_columns(trial_.left.warehouse, left_).size() &&
                          key.size() == key_columns(trial_.right.warehouse, right_).size();
    if (listed() != nullptr) return true;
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
  /// What the user has said of the two.
  const entry::Facts* listed() const {
    const auto& all = trial_.guess.matching.facts;
    const auto found = std::ranges::find_if(all, [&](const entry::Facts& one) {
      return one.left == left_.name && one.right == right_.name;
    });
    return found == all.end() ? nullptr : &*found;
  }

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

  /// One side's links that are not in the key which both have.
  std::vector<ColumnNumber> lone_links(bool is_left) const {
    std::vector<ColumnNumber> links = is_left ? lefts_ : rights_;
    std::erase_if(links, [&](ColumnNumber link) {
      return !is_link(link) ||
             std::ranges::any_of(is_left ? rights_ : lefts_, [&](ColumnNumber other) {
               return link_one_dimension(link, other);
             });
    });
    return links;
  }

  /// The cells of a link and of a column of the other side, in rows that are the same events.
  std::vector<std::pair<Code, Code>> cells_in(const RowPairs& same_rows, ColumnNumber link,
                                              ColumnNumber other) const {
    const bool is_left = same_[link].is_left;
    std::vector<std::pair<Code, Code>> cells;
    for (const auto& [l, r] : same_rows) {
      cells.emplace_back(
          events_.blocks.at(is_left ? 0 : 1).cells(same_[link].position)[is_left ? l : r],
          events_.blocks.at(is_left ? 1 : 0).cells(same_[other].position)[is_left ? r : l]);
    }
    return cells;
  }

  /// The only plain column of the other side that holds what a lone link leads to, and the column
  /// whose values it holds.
  std::optional<std::pair<ColumnNumber, ColumnNumber>> stand_in_for(
      ColumnNumber link, const RowPairs& same_rows) const {
    std::vector<std::pair<ColumnNumber, ColumnNumber>> all;
    for (const ColumnNumber plain : same_[link].is_left ? rights_ : lefts_) {
      if (is_link(plain) || is_measure(plain)) continue;
      if (const auto held = column_held_by(trial_, link, plain, cells_in(same_rows, link, plain)))
        all.emplace_back(plain, *held);
    }
    return all.size() == 1 ? std::optional(all[0]) : std::nullopt;
  }

  bool link_alike() const {
    if (linked_attributes(true, verdict.left) == linked_attributes(false, verdict.right))
      return true;
    const std::array lone{lone_links(true), lone_links(false)};
    return lone[0].size() + lone[1].size() == 1 &&
           stand_in_for(lone[lone[0].empty() ? 1 : 0][0], {});
  }

  /// Whether some column of the other side tells the same as the link, or a level of it, in the
  /// same events.
  bool has_a_likeness(ColumnNumber link, const RowPairs& same_rows) const {
    return std::ranges::any_of(same_[link].is_left ? rights_ : lefts_, [&](ColumnNumber other) {
      if (is_measure(other) ||
          touches_any(key_, same_[other].is_left ? ColumnPair{same_[other].position, SIZE_MAX}
                                                 : ColumnPair{SIZE_MAX, same_[other].position}))
        return false;
      std::array<StepTally, 2> ways;
      std::size_t equal = 0;
      for (const auto& [own, cell] : cells_in(same_rows, link, other)) {
        ways[0].add(own, cell);
        ways[1].add(cell, own);
        equal += own == cell ? 1 : 0;
      }
      return ways[0].holds_beyond_chance() || ways[1].holds_beyond_chance() ||
             share_of(equal, same_rows.size()) >= threshold::nearly_all;
    });
  }

  /// Each links what the other lacks. Or one does, and so has several rows where the other always
  /// has one.
  bool have_other_grains() const {
    const RowPairs same_rows = events_.same_rows();
    std::array lone{lone_links(true), lone_links(false)};
    for (auto& links : lone)
      std::erase_if(links, [&](ColumnNumber link) {
        return has_a_likeness(link, same_rows) || stand_in_for(link, same_rows);
      });
    if (lone[0].empty() == lone[1].empty()) return !lone[0].empty();
    return side_with_totals(stored(true), stored(false), key_) == lone[0].empty();
  }

  /// One side may have a date where the other links a calendar.
  void link_plain_columns(const RowPairs& same_rows) {
    for (const bool is_left : {true, false}) {
      for (const ColumnNumber link : lone_links(is_left)) {
        const auto found = stand_in_for(link, same_rows);
        if (!found) continue;
        const auto [plain, held] = *found;
        if (!same_.join(is_left ? link : plain, is_left ? plain : link,
                        "one links what the other holds"))
          continue;
        if (!same_[held].is_id) replace_by_ids(trial_, plain, held);
      }
    }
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

  ColumnPairs alike_measures() const {
    return pairs_where([&](ColumnNumber a, ColumnNumber b) {
      return !is_key(a) && !is_key(b) && are_named_alike(a, b);
    });
  }

  Agreement agreement_in(const ColumnPair& pair, const RowPairs& same_rows) const {
    for (const Agreement& one : events_.tables().agreements(same_rows)) {
      if (one.columns.left == pair.left && one.columns.right == pair.right) return one;
    }
    return {};
  }

  /// As a row number is, or the id that a loader made up.
  bool is_a_rows_own(ColumnNumber column) const {
    const Profile& values = trial_.profile(column);
    return values.is_counter() ||
           (values.is_nearly_unique() && values.kind() == ValueKind::text && is_key(column));
  }

  void keep_apart(ColumnNumber a, ColumnNumber b, const std::string& why) {
    same_.keep_apart(a, b);
    if (same_[a].name == same_[b].name)
      trial_.guess.take({.distinct = {entry_for(same_, {a, b})}}, left_.name,
                        "the two columns " + brief_name(same_[a].name) + " stay apart: " + why);
  }

  /// Columns of one name may still hold other things: the ids of other tables, or row numbers.
  void part_namesakes(const RowPairs& same_rows) {
    for (const ColumnPair& pair :
         pairs_where([&](ColumnNumber a, ColumnNumber b) { return are_named_alike(a, b); })) {
      const ColumnNumber a = lefts_[pair.left];
      const ColumnNumber b = rights_[pair.right];
      if (link_one_dimension(a, b) || is_measure(a) || is_measure(b) || same_.are_same(a, b))
        continue;
      const bool agree =
          !same_rows.empty() && agreement_in(pair, same_rows).share() >= threshold::most;
      if (is_link(a) || is_link(b)) {
        if (!agree || (is_link(a) && is_link(b)))
          keep_apart(a, b, "they do not link the same dimension");
      } else if (same_rows.empty() || agree) {
        continue;
      } else if (is_a_rows_own(a) && is_a_rows_own(b)) {
        keep_apart(a, b, "each side numbered its own rows");
      } else if (const Agreement cells = agreement_in(pair, same_rows);
                 (!is_key(a) || trial_.profile(a).kind() != ValueKind::day) &&
                 trial_.keeps_both(a, cells.compared - cells.equal, cells.compared)) {
        keep_apart(a, b, "they differ in most shared rows, so both are kept");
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
    if (same_rows.empty()) match_leftover_keys();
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
      if (!is_link(a) || !is_link(b))
        weigh_spelling(trial_, a, b, is_key(a) || is_key(b), !same_rows.empty());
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
                                (same_rows.empty() || agreement_in(pair, same_rows).share() == 1);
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

/// An unknown member, or a word such as `N/A`, must not win where fused rows differ outside their
/// key.
void hide_placeholders_in_facts(Plan& plan, Guess& guess, const Dictionary& dictionary) {
  const bool is_left = plan.options.on_conflict != OnConflict::right;
  for (const auto& facts : fact_sources(plan.left, plan.right, plan.options)) {
    const Fact<Code>* winner = is_left ? facts.left : facts.right;
    for (const Attribute& column : facts.are_two() ? shared_levels(measure_columns(*facts.left),
                                                                   measure_columns(*facts.right))
                                                   : Levels{}) {
      if (has_level(winner->measures, column)) continue;
      const auto is_link = [&](const CarriedKey& key) {
        return std::ranges::count(key.links, column, &Link::column) > 0;
      };
      const auto stands_for_none = [&](const ValueCount& one) {
        const auto is_it = [&](const entry::UnknownMember& unknown) {
          return unknown.left == dictionary.text(one.value);
        };
        return std::ranges::any_of(plan.presentation.keys, is_link)
                   ? std::ranges::any_of(guess.matching.unknown, is_it)
                   : is_placeholder(one.value, dictionary) &&
                         !is_plain_number(dictionary.text(one.value));
      };
      const std::vector<ValueCount> values =
          plan.rows_of(is_left, winner->name)->values(position_of(winner->table, column)).values;
      const auto found = std::ranges::find_if(values, stands_for_none);
      if (found == values.end() ||
          !hide_in_fact({true, facts.left->name, column}, found->value, plan, dictionary))
        continue;
      const std::string text = dictionary.text(found->value);
      guess.take({.placeholders = {{facts.left->name + "." + column, {text}}}}, facts.left->name,
                 fmt::format("{} in {} stands for no value, and gives way to a real one",
                             in_quotes(text), brief_name(column)));
    }
  }
}

/// Whether both sides have both facts by name, and they share no dimension. To compare the rows of
/// all such pairs would take quadratic time.
bool are_of_other_stars(const Trial& trial, const Fact<Code>& left, const Fact<Code>& right) {
  const Fact<Code>* namesake = find_by_name(trial.left.warehouse.facts, right.name);
  const auto is_listed = [&](const entry::Facts& one) {
    return one.left == left.name && one.right == right.name;
  };
  return namesake != nullptr && namesake != &left &&
         find_by_name(trial.right.warehouse.facts, left.name) != nullptr &&
         std::ranges::find_first_of(left.links, namesake->links, {}, &Link::dimension,
                                    &Link::dimension) == left.links.end() &&
         std::ranges::none_of(trial.guess.matching.facts, is_listed);
}

}  // namespace

std::vector<FactVerdict> pair_facts(Trial& trial) {
  std::deque<FactCase> cases;
  std::multimap<std::pair<int, std::size_t>, FactCase*, std::greater<>> by_rank;
  for (std::size_t left = 0; left < trial.left.warehouse.facts.size(); ++left) {
    for (std::size_t right = 0; right < trial.right.warehouse.facts.size(); ++right) {
      if (are_of_other_stars(trial, trial.left.warehouse.facts[left],
                             trial.right.warehouse.facts[right]))
        continue;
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

void follow_verdicts(const std::vector<FactVerdict>& verdicts, Plan& plan, Guess& guess,
                     const Dictionary& dictionary) {
  for (const entry::Facts& listed : guess.matching.facts) apply_facts(listed, plan);
  for (const auto& [left_place, right_place, are_one, why, key, share_events] : verdicts) {
    const Fact<Code>& left = plan.left.facts[left_place];
    const Fact<Code>& right = plan.right.facts[right_place];
    if (guess.confirmed_tables.contains({left.name, right.name})) continue;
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
  if (std::ranges::any_of(verdicts, &FactVerdict::share_events))
    hide_placeholders_in_facts(plan, guess, dictionary);
}

}  // namespace starmerge
