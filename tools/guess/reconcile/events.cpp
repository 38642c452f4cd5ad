#include <cmath>

#include "model/fact_key.hpp"
#include "tools/guess/evidence/fact_blocks.hpp"
#include "tools/guess/matching/guess.hpp"
#include "tools/guess/reconcile/cut_digits.hpp"
#include "tools/guess/reconcile/reconcile.hpp"
#include "tools/guess/reconcile/unpaired_tables.hpp"

namespace starmerge {
namespace {

/// The factor between a left and a right measure, if nearly all of these rows have the same.
std::optional<double> common_factor(const Comparison& tables, const ColumnPair& measure,
                                    const RowPairs& rows) {
  const auto number = [&](Code cell) {
    return std::strtod(tables.left.dictionary().text(cell).c_str(), nullptr);
  };
  std::vector<double> factors;
  for (const auto& [l, r] : even_sample(rows, threshold::sampled_rows)) {
    const double factor =
        number(tables.left.cells(measure.left)[l]) / number(tables.right.cells(measure.right)[r]);
    if (std::isnormal(factor)) factors.push_back(factor);
  }
  if (!is_beyond_chance(surprise_of(factors.size(), factors.size(), threshold::most)))
    return std::nullopt;
  std::ranges::sort(factors);
  const double median = factors[factors.size() / 2];
  const auto is_near = [&](double factor) {
    return std::abs(factor / median - 1) <= threshold::rounding;
  };
  const auto near = static_cast<std::size_t>(std::ranges::count_if(factors, is_near));
  return share_of(near, factors.size()) >= threshold::nearly_all && !is_near(1)
             ? std::optional(median)
             : std::nullopt;
}

/// A left and a right fact of the plan, which may have fused or not.
class EventAudit {
 public:
  EventAudit(const Guess& guess, const Plan& plan, const Fact<Code>& left, const Fact<Code>& right,
             const Dictionary& dictionary)
      : guess_(guess),
        plan_(plan),
        dictionary_(dictionary),
        left_{left, *plan.rows_of(true, left.name)},
        right_{right, *plan.rows_of(false, right.name)} {
    key_ = shared_key(plan.left, left, plan.right, right);
    for (const Attribute& name : shared_levels(
             left.measures.empty() ? measure_columns(left) : left.measures, measure_columns(right)))
      measures_.push_back(pair_of(name, name));
    auto all = best_block_values(left_, right_, key_, threshold::reconciled_rows, dictionary);
    // Small facts are read whole, and so is a sample of those that share no value of a key.
    if (all.empty() ||
        std::max(left_.rows.count(), right_.rows.count()) < threshold::reconciled_rows)
      all = {{}};
    all.resize(std::min<std::size_t>(all.size(), 2));
    for (const BlockValues& values : all)
      blocks_.push_back(read_blocks(left_, right_, values, threshold::reconciled_rows, dictionary));
  }

  /// Says whether the measures bear out that the fused rows are the same events.
  bool check_fused(const FactStatistics& fact, Reconciliation& found) const {
    const Comparison tables(blocks_[0][0], blocks_[0][1]);
    const RowPairs fused = tables.meet(key_).rows;
    std::vector<Agreement> agreements = tables.agreements(fused);
    std::erase_if(agreements, [&](const Agreement& one) {
      return std::ranges::none_of(measures_, [&](const ColumnPair& measure) {
        return measure.left == one.columns.left && measure.right == one.columns.right;
      });
    });
    const Agreement best =
        agreements.empty() ? Agreement{}
                           : *std::ranges::max_element(agreements, {}, [](const Agreement& one) {
                               return std::pair(one.surprise(), one.equal);
                             });
    const bool are_same = best.is_high() && is_beyond_chance(best.surprise());
    found.matched_on[{TableKind::fact, name()}] = {
        names_of(key_), best.equal > 0 ? tables.left.name(best.columns.left) : "", best.equal,
        best.compared};

    doubt_cells(fact, found.doubts);
    std::optional<Doubt> doubt = other_scale(tables, fused);
    // To say which rows are the same events says nothing about the units of their measures.
    if (is_confirmed()) {
      if (doubt) found.doubts.push_back(std::move(*doubt));
      return are_same;
    }
    const auto agreeing =
        static_cast<std::size_t>(std::ranges::count_if(agreements, &Agreement::is_high));
    if (plan_.options.on_conflict == OnConflict::sum && are_same &&
        share_of(agreeing, measures_.size()) > threshold::most)
      doubt = Doubt{
          name(), doubted::SummedCopies{best.equal, best.compared}, {as_it_is(Assumption::meant)}};
    if (!doubt) doubt = other_events(fact);
    if (!doubt) doubt = events_twice(true, equal_total(fact, fact));
    if (!doubt) doubt = fused_without_a_key(fact, are_same);
    if (doubt) found.doubts.push_back(std::move(*doubt));
    return are_same;
  }

  void check_apart(const FactStatistics& left, const FactStatistics& right, Doubts& doubts) const {
    if (is_confirmed()) return;
    if (auto doubt = events_twice(false, equal_total(left, right)))
      doubts.push_back(std::move(*doubt));
  }

 private:
  const std::string& name() const { return left_.schema.name; }
  bool is_confirmed() const {
    return guess_.confirmed_tables.contains({name(), right_.schema.name});
  }

  ColumnPair pair_of(const Attribute& left, const Attribute& right) const {
    return {position_of(left_.schema.table, left), position_of(right_.schema.table, right)};
  }

  Levels names_of(const ColumnPairs& columns) const {
    Levels names;
    for (const ColumnPair& pair : columns)
      names.push_back(left_.schema.table.columns[pair.left].name);
    return names;
  }

  /// The entry by which the two fuse now.
  entry::Facts current_entry() const {
    entry::Facts current{name(), right_.schema.name};
    for (const entry::Facts& listed : guess_.matching.facts) {
      if (listed.left == current.left && listed.right == current.right) current.key = listed.key;
    }
    return current;
  }

  /// With `apart`, some rows no longer fuse.
  Resolution as_it_is(Assumption assumption, const std::string& apart = "") const {
    entry::Facts current = current_entry();
    current.apart = apart;
    return resolution_of(assumption, {.facts = {current}});
  }

  Resolution as_two_facts() const {
    return resolution_of(Assumption::other_events,
                         {.facts = {{name(), right_.schema.name, false}}});
  }

  void doubt_cells(const FactStatistics& fact, Doubts& doubts) const {
    for (const ColumnPair& pair : key_) {
      const Attribute& column = left_.schema.table.columns[pair.left].name;
      if (!has_level(left_.schema.degenerate, column)) continue;
      std::vector<ValueCount> values = left_.rows.values(pair.left).values;
      std::ranges::copy(right_.rows.values(pair.right).values, std::back_inserter(values));
      doubt_cut_digits(name(), column, values, dictionary_, doubts);
    }
    for (const ColumnStatistics& column : fact.columns) {
      const auto left = plan_.units.find({true, name(), column.name});
      const auto right = plan_.units.find({false, right_.schema.name, column.name});
      if (left != plan_.units.end() && right != plan_.units.end() && left->second != right->second)
        doubts.push_back({name(), doubted::OtherUnits{column.name, left->second, right->second}});
      if (column.texts_in_sums > 0 && has_level(left_.schema.measures, column.name)) {
        doubts.push_back({name(), doubted::TextInSum{column.name, column.first_texts[0],
                                                     column.first_texts[1], column.texts_in_sums}});
      }
    }
  }

  std::optional<Doubt> other_scale(const Comparison& tables, const RowPairs& fused) const {
    for (const ColumnPair& measure : measures_) {
      const Attribute& column = tables.left.name(measure.left);
      if (guess_.accepted_as_written.contains(column)) continue;
      const auto in_fused = common_factor(tables, measure, fused);
      const auto factor =
          in_fused ? in_fused
                   : factor_of_spreads(tables.left[measure.left], tables.right[measure.right]);
      if (!factor) continue;
      return Doubt{name(), doubted::OtherScale{column, *factor, in_fused.has_value()},
                   resolutions_for_scale(column)};
    }
    return std::nullopt;
  }

  std::vector<Resolution> resolutions_for_scale(const Attribute& column) const {
    const auto left = plan_.listed_names.find({true, name(), column});
    const auto right = plan_.listed_names.find({false, right_.schema.name, column});
    if (left == plan_.listed_names.end() || right == plan_.listed_names.end()) return {};
    const Levels lefts{left->second};
    const Levels rights{right->second};
    return {resolution_of(Assumption::other_levels, {.distinct = {{lefts, rights}}}),
            resolution_of(Assumption::same_unit, {.spellings = {{lefts, rights, "written"}}})};
  }

  /// Whether the facts are of other periods or places, as two parts of one fact are.
  bool are_disjoint_in_a_key() const {
    return std::ranges::any_of(key_, [&](const ColumnPair& pair) {
      return overlap_of(profile_of(left_.rows, pair.left, dictionary_),
                        profile_of(right_.rows, pair.right, dictionary_))
                 .share() < threshold::most;
    });
  }

  std::optional<Doubt> other_events(const FactStatistics& fact) const {
    if (measures_.empty() || plan_.options.on_conflict == OnConflict::sum) return std::nullopt;
    std::size_t differing = fact.fused_rows();
    for (const ColumnStatistics& column : fact.columns) {
      if (has_level(names_of(measures_), column.name))
        differing = std::min(differing, column.conflicts);
    }
    // A few corrected rows are ordinary conflicts, unless a part of the key was given up for them.
    const bool is_narrowed = !current_entry().key.empty();
    const bool do_rows_differ =
        !left_.schema.measures.empty() && differing > 0 &&
        (is_narrowed || share_of(differing, fact.fused_rows()) > threshold::most);
    if (!do_rows_differ &&
        (fact.fused_rows() > differing || are_facts_named_alike(name(), right_.schema.name) ||
         are_disjoint_in_a_key()))
      return std::nullopt;
    Doubt doubt{name(), doubted::OtherEvents{right_.schema.name, do_rows_differ ? differing : 0,
                                             fact.fused_rows()}};
    doubt.resolutions = {do_rows_differ && are_facts_named_alike(name(), right_.schema.name)
                             ? as_it_is(Assumption::other_events, "all rows")
                             : as_two_facts(),
                         as_it_is(Assumption::same_events)};
    return doubt;
  }

  /// A measure of which both sides have the same total, in as many rows, most of which did not
  /// fuse.
  Attribute equal_total(const FactStatistics& left, const FactStatistics& right) const {
    const std::size_t rows = left.rows.left;
    if (rows < 2 || rows != right.rows.right || share_of(left.fused_rows(), rows) > threshold::most)
      return {};
    for (const ColumnStatistics& a : left.columns) {
      for (const ColumnStatistics& b : right.columns) {
        // A count of 1 in each row says no more than the number of rows.
        if (a.totals.left && a.totals.left == b.totals.right && a.totals.left != "0" &&
            a.totals.left != std::to_string(rows))
          return a.name;
      }
    }
    return {};
  }

  /// The measures of these rows that may be the same: by their names, or else by their values.
  ColumnPairs alike_measures(const Comparison& apart) const {
    ColumnPairs all = measures_;
    for (const Attribute& left : left_.schema.measures) {
      for (const Attribute& right : right_.schema.measures) {
        const ColumnPair pair = pair_of(left, right);
        if (!touches_any(all, pair) && apart.overlap(pair).share() >= threshold::nearly_all &&
            apart.left[pair.left].values().size() >= threshold::words_that_tell_apart)
          all.push_back(pair);
      }
    }
    for (ColumnPair& pair : all) pair = apart.best_read(pair.left, pair.right);
    return all;
  }

  /// The rows that are equal in a key and in the measures, and how surprising that is.
  struct Copies {
    RowPairs rows;
    double surprise;
    /// How many more are equal in the key alone.
    std::size_t look_alikes;
  };

  static Copies find_copies(const Comparison& apart, ColumnPairs key, const ColumnPairs& measures) {
    const Linkage on_key = apart.meet(key, RowsOf::events);
    key.insert(key.end(), measures.begin(), measures.end());
    const Linkage on_all = apart.meet(key, RowsOf::events);
    double by_measures = 1;
    for (const ColumnPair& one : measures)
      by_measures = std::min(by_measures, apart.left[one.left].chance_of_equal_rows());
    // Strangers of one side are alike too, since a product has its price.
    const double chance =
        std::max(by_measures, on_all.chance * share_of(on_all.possible, on_key.rows.size()));
    const bool stands_out = share_of(on_all.rows.size(), on_key.rows.size()) >=
                            std::min(chance / threshold::most, threshold::nearly_all);
    return {on_all.rows,
            stands_out ? surprise_of(on_all.rows.size(), on_key.rows.size(), chance) : 0,
            on_key.rows.size() - std::min(on_key.rows.size(), on_all.rows.size())};
  }

  /// The cells of the key in which the first of these pairs of rows differs.
  std::vector<doubted::Difference> differences(const Comparison& apart,
                                               const RowPairs& rows) const {
    std::vector<doubted::Difference> all;
    const auto [l, r] = rows.at(0);
    for (const ColumnPair& pair : key_) {
      const Code left = apart.left.cells(pair.left)[l];
      const Code right = apart.right.cells(pair.right)[r];
      if (left != right)
        all.push_back(
            {"", apart.left.name(pair.left), dictionary_.text(left), dictionary_.text(right)});
    }
    return all;
  }

  /// Looks for rows that stayed apart, and are equal in all but one column of the key, or in all
  /// but those that have no value in common.
  std::optional<Doubt> events_twice(bool are_fused, const Attribute& equal_total) const {
    for (const auto& [lefts, rights] : blocks_) {
      const RowPairs fused =
          are_fused ? Comparison(lefts, rights).meet(key_, RowsOf::events).rows : RowPairs{};
      const std::array rest{without_rows_of(lefts, fused, true),
                            without_rows_of(rights, fused, false)};
      const Comparison apart(rest[0], rest[1]);
      const ColumnPairs measures = alike_measures(apart);
      ColumnPairs overlapping = key_;
      std::erase_if(overlapping,
                    [&](const ColumnPair& pair) { return apart.overlap(pair).shared == 0; });
      std::vector<ColumnPairs> parts{overlapping};
      for (std::size_t i = 0; i < overlapping.size(); ++i) {
        parts.push_back(overlapping);
        parts.back().erase(parts.back().begin() + static_cast<std::ptrdiff_t>(i));
      }
      for (const ColumnPairs& part : parts) {
        if (measures.empty() || (are_fused && part.size() == key_.size())) continue;
        const Copies copies = find_copies(apart, part, measures);
        const std::size_t rows = copies.rows.size();
        const std::size_t among = std::min(rest[0].table().rows(), rest[1].table().rows());
        if (copies.surprise >= threshold::sure ||
            (!equal_total.empty() && rows > 0 && rows == among))
          return doubt_of_copies(doubted::EventsTwice{right_.schema.name, but_for(part), rows,
                                                      among, differences(apart, copies.rows),
                                                      part.empty() ? 0 : copies.look_alikes},
                                 part, are_fused);
      }
    }
    if (equal_total.empty()) return std::nullopt;
    return doubt_of_copies(
        doubted::EqualTotals{right_.schema.name, equal_total, left_.rows.count()}, {}, are_fused);
  }

  Levels but_for(const ColumnPairs& part) const {
    Levels names = key_columns(plan_.left, left_.schema);
    std::erase_if(names, [&](const Attribute& one) { return has_level(names_of(part), one); });
    return names;
  }

  Doubt doubt_of_copies(doubted::Evidence evidence, const ColumnPairs& key, bool are_fused) const {
    Doubt doubt{name(), std::move(evidence)};
    if (!key.empty())
      doubt.resolutions.push_back(resolution_of(
          Assumption::same_events, {.facts = {{name(), right_.schema.name, true, names_of(key)}}}));
    doubt.resolutions.push_back(are_fused ? as_it_is(Assumption::other_events) : as_two_facts());
    return doubt;
  }

  std::optional<Doubt> fused_without_a_key(const FactStatistics& fact, bool are_same) const {
    if (fact.repeated_rows > 0 && fact.fused_rows() > 0 &&
        shared_levels(measure_columns(left_.schema), measure_columns(right_.schema)).empty()) {
      return Doubt{name(),
                   doubted::FusedInOrder{fact.repeated_rows},
                   {as_two_facts(), as_it_is(Assumption::meant)}};
    }
    if (fact.fused_without_full_key == 0 || are_same) return std::nullopt;
    return Doubt{
        name(),
        doubted::FusedOnMeasures{fact.fused_without_full_key},
        {as_it_is(Assumption::other_events, "empty keys"), as_it_is(Assumption::same_events)}};
  }

  const Guess& guess_;
  const Plan& plan_;
  const Dictionary& dictionary_;
  StoredFact left_;
  StoredFact right_;
  /// The columns that have one role in both keys, and the measures that both have.
  ColumnPairs key_;
  ColumnPairs measures_;
  std::vector<std::array<ProfiledTable, 2>> blocks_;
};

}  // namespace

void reconcile_events(Reconciliation& found, const Guess& guess, const Plan& plan,
                      const MergeRun& run) {
  const auto all = fact_sources(plan.left, plan.right, plan.options);
  check_unpaired_tables(guess, plan, run.dictionary, found.doubts);
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i].left == nullptr) continue;
    for (std::size_t j = 0; j < all.size() && !all[i].are_two(); ++j) {
      if (all[j].left != nullptr) continue;
      EventAudit(guess, plan, *all[i].left, *all[j].right, run.dictionary)
          .check_apart(run.statistics[i], run.statistics[j], found.doubts);
    }
    if (!all[i].are_two() || !EventAudit(guess, plan, *all[i].left, *all[i].right, run.dictionary)
                                  .check_fused(run.statistics[i], found))
      continue;
    std::erase_if(found.doubts, [&](const Doubt& doubt) {
      return std::holds_alternative<doubted::UntestedIds>(doubt.evidence) &&
             std::ranges::count(all[i].left->links, doubt.table, &Link::dimension) > 0;
    });
  }
}

}  // namespace starmerge
