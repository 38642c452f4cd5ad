#include <cmath>
#include <ranges>

#include <fmt/format.h>

#include "model/fact_key.hpp"
#include "tools/guess/evidence/excerpts.hpp"
#include "tools/guess/evidence/fact_blocks.hpp"
#include "tools/guess/matching/guess.hpp"
#include "tools/guess/reconcile/copies.hpp"
#include "tools/guess/reconcile/cut_digits.hpp"
#include "tools/guess/reconcile/grain.hpp"
#include "tools/guess/reconcile/reconcile.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// A left value divided by the right one, in some of these rows, the least first.
std::vector<double> factors_in(const Comparison& tables, const ColumnPair& measure,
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
  std::ranges::sort(factors);
  return is_beyond_chance(surprise_of(factors.size(), factors.size(), threshold::most))
             ? factors
             : std::vector<double>{};
}

double share_near(const std::vector<double>& factors, double wanted) {
  const auto is_near = [&](double factor) {
    return std::abs(factor / wanted - 1) <= threshold::rounding;
  };
  return share_of(static_cast<std::size_t>(std::ranges::count_if(factors, is_near)),
                  factors.size());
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
    if (fused.empty()) doubt_lone_measures(found.doubts);
    // To say which rows are the same events says nothing about the measures.
    std::optional<Doubt> doubt = other_scale(tables, fused);
    if (!is_confirmed()) {
      const auto agreeing =
          static_cast<std::size_t>(std::ranges::count_if(agreements, &Agreement::is_high));
      if (plan_.options.on_conflict == OnConflict::sum && are_same &&
          share_of(agreeing, measures_.size()) > threshold::most) {
        doubt = about_events(
            "both sides have the same measures in " +
                part_of(best.equal, best.compared, "fused row") + " tested, which sum doubles",
            {as_it_is("They are other events: add them up")}, shown(tables, fused));
        doubt->advice = "If they are the same events, --on-conflict left counts them once";
      }
      if (!doubt) doubt = other_grain(fact);
      if (!doubt) doubt = other_events(fact, tables, fused);
      if (!doubt) doubt = events_twice(true, equal_total(fact, fact));
      if (!doubt) doubt = fused_without_a_key(fact, are_same);
    }
    if (!doubt) doubt = other_measure(tables, fused);
    if (doubt) found.doubts.push_back(std::move(*doubt));
    return are_same;
  }

  void check_apart(const FactStatistics& left, const FactStatistics& right, Doubts& doubts) const {
    // Facts that each link what the other lacks are of different grain, as totals are.
    const auto has_a_lone_link = [&](bool is_left) {
      const Fact<Code>& fact = (is_left ? left_ : right_).schema;
      return std::ranges::any_of(fact.links, [&](const Link& link) {
        return std::ranges::count(positions_on(key_, is_left),
                                  position_of(fact.table, link.column)) == 0;
      });
    };
    if (is_confirmed() || (has_a_lone_link(true) && has_a_lone_link(false)) ||
        side_with_totals(left_, right_, key_).has_value())
      return;
    // They are two facts already, so only a key on which they could fuse is worth a question.
    if (auto doubt = events_twice(false, equal_total(left, right));
        doubt && doubt->answers.size() > 1)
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
  PossibleAnswer as_it_is(const std::string& text, const std::string& apart = "") const {
    entry::Facts current = current_entry();
    current.apart = apart;
    return {text, {.facts = {current}}};
  }

  PossibleAnswer as_two_facts() const {
    return {"They are different kinds of event: keep two facts",
            {.facts = {{name(), right_.schema.name, false}}}};
  }

  Doubt about_events(std::string what, std::vector<PossibleAnswer> answers,
                     Excerpt rows = {}) const {
    if (rows.empty())
      rows = first_rows("left", blocks_[0][0].table(), dictionary_) +
             first_rows("right", blocks_[0][1].table(), dictionary_);
    return {Topic::events, name(), std::move(what), std::move(answers), std::move(rows)};
  }

  /// The key, but with room for the measures.
  Excerpt shown(const Comparison& tables, const RowPairs& rows, ColumnPairs first = {}) const {
    constexpr std::ptrdiff_t most_of_the_key = 5;
    std::ranges::copy(key_ | std::views::take(most_of_the_key), std::back_inserter(first));
    std::ranges::copy(measures_, std::back_inserter(first));
    return rows.empty() ? Excerpt{} : rows_beside(tables, rows, first);
  }

  /// As a matching file names them. A column that applying added has no such name.
  std::optional<entry::Columns> listed(const Attribute& left_column,
                                       const Attribute& right_column) const {
    const auto left = plan_.listed_names.find({true, name(), left_column});
    const auto right = plan_.listed_names.find({false, right_.schema.name, right_column});
    if (left == plan_.listed_names.end() || right == plan_.listed_names.end()) return std::nullopt;
    return entry::Columns{{left->second}, {right->second}};
  }

  bool has_user_said(const std::vector<entry::Columns>& entries,
                     const entry::Columns& columns) const {
    return std::ranges::any_of(entries, [&](const entry::Columns& one) {
      return !one.note.is_guess && has_level(one.left, columns.left[0]) &&
             has_level(one.right, columns.right[0]);
    });
  }

  /// With no shared row, nothing shows whether `amount_gbp` is `amount_eur`.
  void doubt_lone_measures(Doubts& doubts) const {
    std::array lone{left_.schema.measures, right_.schema.measures};
    std::erase_if(lone[0], [&](const Attribute& one) { return right_.schema.table.has(one); });
    std::erase_if(lone[1], [&](const Attribute& one) { return left_.schema.table.has(one); });
    std::vector<entry::Columns> open;
    std::vector<entry::Columns> in_order;
    Levels names;
    for (std::size_t a = 0; a < lone[0].size(); ++a) {
      for (std::size_t b = 0; b < lone[1].size(); ++b) {
        const auto both = listed(lone[0][a], lone[1][b]);
        if (!both || has_user_said(guess_.matching.distinct, *both)) continue;
        open.push_back(*both);
        if (names.empty() || (a == b && lone[0].size() == lone[1].size())) {
          in_order.push_back(*both);
          names.push_back(lone[0][a] + " is " + lone[1][b]);
        }
      }
    }
    if (open.empty() || left_.rows.count() == 0 || right_.rows.count() == 0) return;
    Doubt doubt = about_events(
        fmt::format(
            "only the left has the measure {}, only the right has {}, and no shared row compares them",
            brief_names(lone[0]), brief_names(lone[1])),
        {{"They are different measures, or in different units: keep all", {.distinct = open}}});
    doubt.topic = Topic::meaning;
    if (names.size() > 1)
      doubt.answers.push_back({"They are the same: " + brief_names(names), {.same = in_order}});
    doubt.answers.push_back({brief_names({names[0]}) + ", in the same unit", {.same = {open[0]}}});
    if (open.size() > 1)
      doubt.answers.push_back(
          {"That is not so: ask about the other pairs", {.distinct = {open[0]}}});
    doubt.rows = {};
    for (const std::size_t side : {0, 1}) {
      Table<Code> some;
      for (const Attribute& column : lone.at(side))
        some.columns.push_back({column, blocks_[0].at(side).table()[column]});
      doubt.rows = doubt.rows + first_rows(side == 0 ? "left" : "right", some, dictionary_);
    }
    doubts.push_back(std::move(doubt));
  }

  /// Monthly totals among daily rows would count each sale twice.
  std::optional<Doubt> other_grain(const FactStatistics& fact) const {
    const auto doubt = [&](bool is_left, const std::string& sign) {
      return about_events(
          fmt::format("the {} has {}, so its rows may be totals of rows such as the other side's",
                      is_left ? "left" : "right", sign),
          {{"One side has totals: keep two facts", as_two_facts().entries},
           as_it_is("Both have single events: make one fact")});
    };
    if (const auto is_left =
            fact.repeated_rows > 0 ? side_with_totals(left_, right_, key_) : std::nullopt)
      return doubt(*is_left, "only one row for each " + brief_names(names_of(key_)));
    constexpr int week = 7;
    for (const ColumnPair& pair : key_) {
      const auto [fewer, more] =
          std::ranges::minmax({left_.rows.values(pair.left).values.size(),
                               right_.rows.values(pair.right).values.size()});
      if (fewer < 2 || more < 2 * fewer) continue;
      const std::array days{days_between_rows(plan_.left, left_, pair.left, dictionary_),
                            days_between_rows(plan_.right, right_, pair.right, dictionary_)};
      const auto [fine, coarse] = std::ranges::minmax(days);
      if (coarse < week || coarse < 2 * fine) continue;
      return doubt(days[0] == coarse, fmt::format("rows only every {} days or so", coarse));
    }
    return std::nullopt;
  }

  /// One measure that differs in most rows that are the same events.
  std::optional<Doubt> other_measure(const Comparison& tables, const RowPairs& fused) const {
    for (const ColumnPair& measure :
         plan_.options.on_conflict == OnConflict::left ? measures_ : ColumnPairs{}) {
      const Attribute& column = tables.left.name(measure.left);
      const auto both = listed(column, column);
      const auto factors = factors_in(tables, measure, fused);
      if (!both || measures_.size() == 1 || factors.empty() ||
          share_near(factors, 1) >= threshold::most || has_user_said(guess_.matching.same, *both) ||
          guess_.accepted_as_written.contains(column))
        continue;
      return Doubt{Topic::meaning, name(),
                   brief_name(column) + " differs in most fused rows, where the left's value wins",
                   answers_about_meaning(*both), shown(tables, fused, {measure})};
    }
    return std::nullopt;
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
      if (left != plan_.units.end() && right != plan_.units.end() &&
          left->second != right->second && !guess_.accepted_as_written.contains(column.name))
        doubts.push_back(about_units(
            column.name,
            fmt::format("{} is in {} on the left, and in {} on the right", brief_name(column.name),
                        in_quotes(left->second), in_quotes(right->second))));
      if (column.texts_in_sums == 0 || !has_level(left_.schema.measures, column.name)) continue;
      doubts.push_back(Doubt{
          .topic = Topic::flaw,
          .table = name(),
          .what = fmt::format("in {}, {} is not added, since it is no number: {} and {}",
                              counted(column.texts_in_sums, "fused row"), brief_name(column.name),
                              in_quotes(column.first_texts[0]), in_quotes(column.first_texts[1])),
          .advice = R"(To add them, mend those cells)"}
                           .or_accept("Keep the left's value there", column.name));
    }
  }

  Doubt about_units(const Attribute& column, std::string what) const {
    const ColumnPair pair = pair_of(column, column);
    const entry::Columns both = listed(column, column).value();
    return {Topic::unit,
            name(),
            std::move(what),
            {{"The units differ: keep both columns", {.distinct = {both}}},
             {"The unit is the same", {.spellings = {{both.left, both.right, "written"}}}}},
            values_beside(blocks_[0][0][pair.left], blocks_[0][1][pair.right]),
            "To get one column in one unit, convert the values of one side"};
  }

  std::optional<Doubt> other_scale(const Comparison& tables, const RowPairs& fused) const {
    for (const ColumnPair& measure : measures_) {
      const Attribute& column = tables.left.name(measure.left);
      if (guess_.accepted_as_written.contains(column)) continue;
      const auto factors = factors_in(tables, measure, fused);
      const double median = factors.empty() ? 1 : factors[factors.size() / 2];
      const bool is_in_fused =
          share_near(factors, median) >= threshold::nearly_all && share_near({median}, 1) == 0;
      const auto factor =
          is_in_fused ? median
                      : factor_of_spreads(tables.left[measure.left], tables.right[measure.right]);
      if (!factor || !listed(column, column)) continue;
      const bool is_left_larger = std::abs(*factor) >= 1;
      return about_units(
          column,
          fmt::format(
              "{} {} is {:.4g} times as much on the {}, so the sides seem to count in different units",
              is_in_fused ? "in the fused rows," : "a typical", brief_name(column),
              is_left_larger ? *factor : 1 / *factor,
              is_left_larger ? "left as on the right" : "right as on the left"));
    }
    return std::nullopt;
  }

  /// Whether the facts are of other periods or places, as two parts of one fact are.
  bool are_disjoint_in_a_key() const {
    return std::ranges::any_of(key_, [&](const ColumnPair& pair) {
      return overlap_of(profile_of(left_.rows, pair.left, dictionary_),
                        profile_of(right_.rows, pair.right, dictionary_))
                 .share() < threshold::most;
    });
  }

  std::optional<Doubt> other_events(const FactStatistics& fact, const Comparison& tables,
                                    RowPairs fused) const {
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
    const std::string start = "it is one fact with the right's " + brief_name(right_.schema.name);
    if (!do_rows_differ)
      return about_events(start + ", though nothing shows that they record the same kind of event",
                          {as_it_is("They are one kind of event: make one fact"), as_two_facts()});
    std::erase_if(fused, [&](const auto& rows) {
      return tables.left.cells(measures_[0].left)[rows.first] ==
             tables.right.cells(measures_[0].right)[rows.second];
    });
    Doubt doubt = about_events(
        fmt::format("{}, but the measures differ in {}, and those of one side are dropped", start,
                    part_of(differing, fact.fused_rows(), "fused row")),
        {as_it_is("They are the same events, with corrected values"),
         as_it_is("They are other events: keep all rows, in one fact", "all rows"), as_two_facts()},
        shown(tables, fused));
    doubt.advice = "To add such rows up, give --on-conflict sum";
    return doubt;
  }

  /// A measure of which both sides have the same total, though most rows did not fuse.
  Attribute equal_total(const FactStatistics& left, const FactStatistics& right) const {
    const std::size_t rows = std::max(left.rows.left, right.rows.right);
    if (rows < 2 || share_of(left.fused_rows(), rows) > threshold::most) return {};
    for (const ColumnStatistics& a : left.columns) {
      for (const ColumnStatistics& b : right.columns) {
        // A count of 1 in each row says no more than the number of rows.
        if (a.totals.left && a.totals.left == b.totals.right && a.totals.left != "0" &&
            a.totals.left != std::to_string(rows) &&
            (left.rows.left == right.rows.right || a.name == b.name))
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

  /// Looks for rows that stayed apart, and are equal in their measures and in a part of the key.
  std::optional<Doubt> events_twice(bool are_fused, const Attribute& equal_total) const {
    for (const auto& [lefts, rights] : blocks_) {
      const RowPairs fused =
          are_fused ? Comparison(lefts, rights).meet(key_, RowsOf::events).rows : RowPairs{};
      const std::array rest{without_rows_of(lefts, fused, true),
                            without_rows_of(rights, fused, false)};
      const Comparison apart(rest[0], rest[1]);
      const ColumnPairs measures = alike_measures(apart);
      if (measures.empty()) continue;
      for (const ColumnPairs& part : parts_of_key(apart, key_, measures)) {
        if (are_fused && part.size() == key_.size()) continue;
        const Copies copies = find_copies(apart, part, measures);
        const std::size_t rows = copies.rows.size();
        const std::size_t among = std::min(rest[0].table().rows(), rest[1].table().rows());
        // Some customers buy the same again, on another day and with another order.
        const auto is_a_day = [&](const ColumnPair& pair) {
          return apart.left[pair.left].kind() == ValueKind::day;
        };
        const bool may_recur = left_out(part).size() > 1 && std::ranges::none_of(part, is_a_day) &&
                               share_of(rows, among) <= threshold::most;
        if ((copies.surprise >= threshold::sure && !may_recur) ||
            (!equal_total.empty() && rows > 0 && rows == among))
          return doubt_of_copies(
              fmt::format(
                  "the right's {} has the same keys and measures{} in {} tested. These did not fuse, and count twice{}",
                  brief_name(right_.schema.name),
                  but_for(part).empty() ? "" : ", except for " + brief_names(but_for(part)) + ",",
                  part_of(rows, among, "row"),
                  part.empty() || copies.look_alikes == 0
                      ? ""
                      : ". " + counted(copies.look_alikes, "more pair has", "more pairs have") +
                            " those keys too, but different measures"),
              part, are_fused, shown(apart, copies.rows, left_out(part)));
      }
    }
    if (equal_total.empty()) return std::nullopt;
    return doubt_of_copies(
        fmt::format(
            "it and the right's {} have the same total of {}, but most rows did not fuse, and may count twice",
            brief_name(right_.schema.name), brief_name(equal_total)),
        {}, are_fused, {});
  }

  ColumnPairs left_out(const ColumnPairs& part) const {
    ColumnPairs rest = key_;
    std::erase_if(rest, [&](const ColumnPair& pair) { return touches_any(part, pair); });
    return rest;
  }

  Levels but_for(const ColumnPairs& part) const {
    Levels names = key_columns(plan_.left, left_.schema);
    std::erase_if(names, [&](const Attribute& one) { return has_level(names_of(part), one); });
    return names;
  }

  PossibleAnswer as_the_same_on(const ColumnPairs& key) const {
    PossibleAnswer answer{"They are the same events: count rows with the same " +
                              brief_names(names_of(key)) + " once",
                          {.facts = {{name(), right_.schema.name, true, names_of(key)}}}};
    if (never_repeats(left_, right_, key)) return answer;
    // Rows with a repeated key fuse only if they agree in every column that the sides share.
    for (const ColumnPair& pair : left_out(key)) {
      if (const auto both = listed(left_.schema.table.columns[pair.left].name,
                                   right_.schema.table.columns[pair.right].name))
        answer.entries.distinct.push_back(*both);
    }
    return answer;
  }

  Doubt doubt_of_copies(std::string what, const ColumnPairs& key, bool are_fused,
                        Excerpt rows) const {
    std::vector<PossibleAnswer> answers{as_two_facts()};
    if (are_fused)
      answers.insert(answers.begin(),
                     as_it_is("They are other events: keep all rows, in one fact"));
    if (!key.empty()) answers.insert(answers.begin(), as_the_same_on(key));
    return about_events(std::move(what), std::move(answers), std::move(rows));
  }

  std::optional<Doubt> fused_without_a_key(const FactStatistics& fact, bool are_same) const {
    if (fact.repeated_rows > 0 && fact.fused_rows() > 0 &&
        shared_levels(measure_columns(left_.schema), measure_columns(right_.schema)).empty()) {
      return about_events(
          counted(fact.repeated_rows, "row has", "rows have") +
              " a repeated or empty key, and the sides share no measure, so file order decides which fuse",
          {as_it_is("They are the same events, in the same order"), as_two_facts()});
    }
    if (fact.fused_without_full_key == 0 || are_same) return std::nullopt;
    return about_events(counted(fact.fused_without_full_key, "row") +
                            " with an empty key cell fused on the measures alone",
                        {as_it_is("They are the same events"),
                         as_it_is("They are other events: keep all rows", "empty keys")});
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
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!all[i].are_two())
      doubt_fact_as_dimension(plan, all[i].left != nullptr, all[i].first(), run.dictionary,
                              found.doubts);
    if (all[i].left == nullptr) continue;
    for (std::size_t j = 0; j < all.size() && !all[i].are_two(); ++j) {
      if (all[j].left != nullptr) continue;
      EventAudit(guess, plan, *all[i].left, *all[j].right, run.dictionary)
          .check_apart(run.statistics[i], run.statistics[j], found.doubts);
    }
    if (!all[i].are_two() || !EventAudit(guess, plan, *all[i].left, *all[i].right, run.dictionary)
                                  .check_fused(run.statistics[i], found))
      continue;
    std::erase_if(found.unless_borne_out, [&](const Doubt& doubt) {
      return std::ranges::count(all[i].left->links, doubt.table, &Link::dimension) > 0;
    });
  }
  std::ranges::move(found.unless_borne_out, std::back_inserter(found.doubts));
}

}  // namespace starmerge
