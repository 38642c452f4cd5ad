#include <fmt/format.h>

#include "tools/guess/evidence/excerpts.hpp"
#include "tools/guess/evidence/fact_blocks.hpp"
#include "tools/guess/evidence/key_search.hpp"
#include "tools/guess/matching/guess.hpp"
#include "tools/guess/reconcile/cut_digits.hpp"
#include "tools/guess/reconcile/near_names.hpp"
#include "tools/guess/reconcile/reconcile.hpp"
#include "tools/support/system/parallel.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// The columns that the input had, and not those that applying added.
ProfiledTable given_columns(const Plan& plan, bool is_left, const Dimension<Code>& dimension,
                            const Dictionary& dictionary) {
  const auto is_added = [&](const Column<Code>& column) {
    return !plan.listed_names.contains({is_left, dimension.name, column.name});
  };
  if (std::ranges::none_of(dimension.table.columns, is_added))
    return {&dimension.table, dictionary, dimension.id};
  Table<Code> given = dimension.table;
  std::erase_if(given.columns, is_added);
  return {std::move(given), dictionary, dimension.id};
}

/// A left and a right dimension of the plan, which may have paired or not.
class MemberAudit {
 public:
  MemberAudit(const Guess& guess, const Plan& plan, const Dimension<Code>& left,
              const Dimension<Code>& right, const Dictionary& dictionary)
      : guess_(guess),
        plan_(plan),
        left_(left),
        right_(right),
        lefts_(given_columns(plan, true, left, dictionary)),
        rights_(given_columns(plan, false, right, dictionary)) {
    for (std::size_t a = 0; a < lefts_.width(); ++a) {
      if (!lefts_.is_id(a) && rights_.table().has(lefts_.name(a)))
        shared_.push_back({a, position_of(rights_.table(), lefts_.name(a))});
    }
    const auto listed = plan.member_keys.find(left.id);
    for (const ColumnPair& pair : shared_) {
      if (listed != plan.member_keys.end() && has_level(listed->second, lefts_.name(pair.left)))
        guessed_key_.push_back(pair);
    }
  }

  void check_pair(Reconciliation& found) const {
    const Linkage fused = tables_.weigh(tables_.meet({ids_}));
    MatchedOn& matched = found.matched_on[{TableKind::dimension, left_.name}];
    matched.key =
        plan_.member_keys.contains(left_.id) ? plan_.member_keys.at(left_.id) : Levels{left_.id};
    for (const Agreement& one : fused.witnesses) {
      const Attribute& name = lefts_.name(one.columns.left);
      if (matched.witness.empty() && !has_level(matched.key, name))
        matched = {matched.key, name, one.equal, one.compared};
    }
    for (const Attribute& column : matched.key) doubt_cut_keys(column, found.doubts);
    if (matched.key == Levels{left_.id})
      matched.key = {
          plan_.listed_names.at({true, left_.name, left_.id}).substr(left_.name.size() + 1)};

    std::optional<Doubt> doubt;
    if (!is_confirmed()) {
      doubt = fused_strangers(fused);
      if (!doubt) doubt = members_twice(fused);
      if (!doubt) doubt = nothing_in_common(fused);
      if (auto untested = doubt ? std::nullopt : untested_ids(fused))
        found.unless_borne_out.push_back(std::move(*untested));
    }
    if (!doubt) doubt = near_names(fused);
    if (!doubt && (!fused.is_contradicted() || calendar_key(tables_))) doubt = two_levels(fused);
    if (doubt) found.doubts.push_back(std::move(*doubt));
  }

  void check_unpaired(Doubts& doubts) const {
    if (is_confirmed()) return;
    const Linkage found = best_linkage(tables_, threshold::beyond_chance);
    if (found.rows.empty() || !shows_one_table(tables_, found, threshold::beyond_chance)) return;
    doubts.push_back(
        {Topic::pairing,
         left_.name,
         fmt::format(
             "the result seems to have {} twice, with the same {} here and in the right's {}",
             counted(found.rows.size(), "member"), brief_names(names_of(found.key)),
             brief_name(right_.name)),
         {with_key("They are one dimension", found.key),
          {"They are different things: keep both tables", {.distinct = {listed({ids_})}}}},
         rows_beside(tables_, found.rows, found.key)});
  }

 private:
  bool is_confirmed() const { return guess_.confirmed_tables.contains({left_.name, right_.name}); }
  bool are_ids_counters() const {
    return !plan_.member_keys.contains(left_.id) && lefts_[ids_.left].is_counter() &&
           rights_[ids_.right].is_counter();
  }

  /// Two people can have one birthday, as two sides can give one number to strangers.
  bool can_strangers_meet() const { return are_ids_counters() || !guessed_key_.empty(); }

  Levels names_of(const ColumnPairs& columns) const {
    Levels names;
    for (const ColumnPair& pair : columns) names.push_back(lefts_.name(pair.left));
    return names;
  }

  entry::Columns listed(const ColumnPairs& columns) const {
    entry::Columns names;
    for (const ColumnPair& pair : columns) {
      names.left.push_back(plan_.listed_names.at({true, left_.name, lefts_.name(pair.left)}));
      names.right.push_back(plan_.listed_names.at({false, right_.name, rights_.name(pair.right)}));
    }
    return names;
  }

  PossibleAnswer with_key(const std::string& text, const ColumnPairs& key) const {
    return {
        text,
        {.same = {listed({ids_})}, .keys = {{left_.name, listed(key).left, listed(key).right}}}};
  }

  PossibleAnswer with_key(const ColumnPairs& key) const {
    return with_key(key.empty() ? "None: no member is on both sides"
                                : "Those with the same " + brief_names(names_of(key)),
                    key);
  }

  /// Says that the members are matched rightly as they are.
  PossibleAnswer as_it_is(const std::string& text) const {
    PossibleAnswer answer = with_key(text, guessed_key_.empty() ? ColumnPairs{ids_} : guessed_key_);
    for (const entry::Key& key : guess_.matching.keys) {
      if (key.dimension == left_.name) answer.entries.keys = {{key.dimension, key.left, key.right}};
    }
    return answer;
  }

  bool differ(const ColumnPair& columns, const std::pair<Row, Row>& rows) const {
    const Code a = lefts_.cells(columns.left)[rows.first];
    const Code b = rights_.cells(columns.right)[rows.second];
    const auto& [left_reading, right_reading] = columns.readings;
    return !a.empty() && !b.empty() && a != b &&
           form_of(a, left_reading, lefts_.dictionary()) !=
               form_of(b, right_reading, lefts_.dictionary());
  }

  RowPairs differing(const ColumnPair& columns, RowPairs rows) const {
    std::erase_if(rows, [&](const auto& pair) { return !differ(columns, pair); });
    return rows;
  }

  std::string difference(const ColumnPair& columns, const std::pair<Row, Row>& rows) const {
    const Dictionary& texts = lefts_.dictionary();
    return fmt::format("for {}, {} is {} on the left and {} on the right",
                       in_quotes(texts.text(lefts_.cells(ids_.left)[rows.first])),
                       brief_name(lefts_.name(columns.left)),
                       in_quotes(texts.text(lefts_.cells(columns.left)[rows.first])),
                       in_quotes(texts.text(rights_.cells(columns.right)[rows.second])));
  }

  /// The fused rows that have other names, and no more else in common than strangers have.
  RowPairs strays(const Linkage& fused, const Agreement& name) const {
    RowPairs rows = differing(name.columns, fused.rows);
    std::erase_if(rows, [&](const auto& pair) {
      std::array<std::size_t, 2> by_agreement{};
      for (const Agreement& other : fused.witnesses) {
        if (&other == &name || touches_any(guessed_key_, other.columns)) continue;
        const bool agrees = !differ(other.columns, pair);
        if (agrees && lefts_[other.columns.left].is_nearly_unique()) return true;
        ++by_agreement.at(agrees ? 1 : 0);
      }
      return by_agreement[1] > by_agreement[0];
    });
    return rows;
  }

  std::optional<Doubt> fused_strangers(const Linkage& fused) const {
    const bool are_all = fused.is_contradicted() ||
                         (are_ids_counters() && fused.dissent > fused.support &&
                          (fused.rows.size() > 1 || tables_.are_names(fused.objectors[0].columns)));
    const auto name = std::ranges::find_if(fused.witnesses, [&](const Agreement& one) {
      return tables_.are_names(one.columns) && !touches_any(guessed_key_, one.columns);
    });
    if (!are_all && (name == fused.witnesses.end() || !can_strangers_meet())) return std::nullopt;
    const ColumnPair& column = are_all ? fused.objectors[0].columns : name->columns;
    const RowPairs rows = are_all ? differing(column, fused.rows) : strays(fused, *name);
    // Equal days are one, whatever else the calendars say.
    const auto day = calendar_key(tables_);
    if (rows.empty() || (day && (day->left == ids_.left || touches_any(guessed_key_, *day))))
      return std::nullopt;

    const std::string what =
        guessed_key_.empty()
            ? fmt::format("{} tested {} conflicting rows, so equal ids may not be one member",
                          part_of(rows.size(), fused.rows.size(), "shared id"),
                          rows.size() == 1 ? "has" : "have")
            : fmt::format(
                  "{} with the same {} on both sides {} little else in common, so different members may have fused",
                  part_of(rows.size(), fused.rows.size(), "member"),
                  brief_names(names_of(guessed_key_)), rows.size() == 1 ? "has" : "have");
    ColumnPairs both = guessed_key_.empty() ? ColumnPairs{ids_} : guessed_key_;
    Doubt doubt{
        Topic::members,
        left_.name,
        what + " (" + difference(column, rows[0]) + ")",
        {as_it_is("Those with the same " + brief_names(names_of(both)) + ", though they differ")}};
    both.push_back(column);
    doubt.rows = rows_beside(tables_, rows, both);
    ColumnPairs other =
        are_all ? best_linkage(tables_, threshold::beyond_chance).key : ColumnPairs{column};
    if (other[0].left == ids_.left && other[0].right == ids_.right) other = {column};
    if (other[0].left != column.left || lefts_[column.left].is_nearly_unique() ||
        rights_[column.right].is_nearly_unique())
      doubt.answers.push_back(with_key(other));
    if (rows.size() < fused.rows.size()) doubt.answers.push_back(with_key(both));
    if (are_all) doubt.answers.push_back(with_key({}));
    doubt.stops = fused.is_contradicted() && !fused.has_a_firm_witness() && are_ids_counters();
    return doubt;
  }

  /// Whether rows that stayed apart meet on the key more often than strangers of one side do.
  std::size_t count_look_alikes(const Comparison& apart, const ColumnPairs& key) const {
    Linkage met = apart.meet(key);
    if (met.rows.empty()) return 0;
    const std::size_t more_apart = std::max(apart.left.table().rows(), apart.right.table().rows());
    met.chance = tables_.meet(key).chance *
                 share_of(more_apart, std::max(lefts_.table().rows(), rights_.table().rows()));
    return is_beyond_chance(apart.weigh(met).weight()) ? met.rows.size() : 0;
  }

  std::optional<Doubt> members_twice(const Linkage& fused) const {
    if (fused.rows.size() == std::min(lefts_.table().rows(), rights_.table().rows()))
      return std::nullopt;
    const std::array rest{without_rows_of(lefts_, fused.rows, true),
                          without_rows_of(rights_, fused.rows, false)};
    const Comparison apart(rest[0], rest[1]);
    const auto doubt = [&](const ColumnPairs& columns, const ColumnPairs& key, std::size_t rows) {
      return Doubt{
          Topic::members,
          left_.name,
          fmt::format(
              "the result seems to have {} twice, with the same {} under another id on each side",
              counted(rows, "member"), brief_names(names_of(columns))),
          {with_key(key), as_it_is("Not these: they are different members")},
          rows_beside(apart, apart.meet(columns).rows, {ids_, columns[0]})};
    };
    // Two years of a calendar are alike in all but the day. Its spelling has a doubt of its own.
    if (const auto day = calendar_key(tables_)) {
      const std::size_t rows = apart.meet({*day}).rows.size();
      if (rows == 0 || (day->left == ids_.left && day->right == ids_.right)) return std::nullopt;
      return doubt({*day}, {*day}, rows);
    }
    // All that both sides say of a member may be the same, or only a key.
    ColumnPairs all;
    for (const ColumnPair& pair : shared_) {
      if (share_of(lefts_[pair.left].filled(), lefts_[pair.left].rows()) >= threshold::nearly_all &&
          !(lefts_[pair.left].is_counter() && lefts_[pair.left].is_nearly_unique()))
        all.push_back(tables_.best_read(pair.left, pair.right));
    }
    if (const std::size_t rows = all.empty() ? 0 : count_look_alikes(apart, all); rows > 0)
      return doubt(all, grown_key(tables_, {}, all), rows);
    const Linkage best = best_linkage(apart, threshold::beyond_chance);
    if (!shows_one_table(apart, best, threshold::beyond_chance) && best.weight() < threshold::sure)
      return std::nullopt;
    const bool is_id = best.key[0].left == ids_.left && best.key[0].right == ids_.right;
    const std::size_t rows = is_id ? 0 : count_look_alikes(apart, best.key);
    return rows > 0 ? std::optional(doubt(best.key, best.key, rows)) : std::nullopt;
  }

  std::optional<Doubt> untested_ids(const Linkage& fused) const {
    // Sides that count for themselves leave no gaps. Two parts of one list do.
    if (fused.rows.empty() || !are_ids_counters() || tables_.are_words(ids_) ||
        is_beyond_chance(fused.support) ||
        std::max(lefts_[ids_.left].density(), rights_[ids_.right].density()) <
            threshold::nearly_all)
      return std::nullopt;
    for (const Agreement& one : tables_.agreements(fused.rows)) {
      if (one.is_high() && !one.columns.touches(ids_) &&
          lefts_[one.columns.left].kind() != ValueKind::number &&
          lefts_[one.columns.left].kind() != ValueKind::flag)
        return std::nullopt;
    }
    const Dictionary& texts = lefts_.dictionary();
    return Doubt{
        Topic::members,
        left_.name,
        "rows fuse on " + brief_name(left_.id) +
            ", which only numbers them, and nothing shows that equal numbers are one member",
        {as_it_is("Those with the same " + brief_name(left_.id)), with_key({})},
        first_rows("left", lefts_.table(), texts) + first_rows("right", rights_.table(), texts)};
  }

  /// `Acme Ltd` and `Acme Limited`, where names are the key, or nothing is.
  std::optional<Doubt> near_names(const Linkage& fused) const {
    const bool has_no_key =
        fused.rows.empty() && guessed_key_.empty() && plan_.member_keys.contains(left_.id);
    const ColumnPairs& columns = has_no_key && !is_confirmed() ? shared_ : guessed_key_;
    const auto name = std::ranges::find_if(columns, [&](const ColumnPair& one) {
      return tables_.are_names(one) && has_spaces(lefts_[one.left]);
    });
    if (name == columns.end() ||
        fused.rows.size() == std::min(lefts_.table().rows(), rights_.table().rows()))
      return std::nullopt;
    const Attribute& column = lefts_.name(name->left);
    Levels others;
    for (const Agreement& one : fused.witnesses) {
      if (one.is_high() && one.columns.left != name->left &&
          rights_.table().has(lefts_.name(one.columns.left)))
        others.push_back(lefts_.name(one.columns.left));
    }
    const Dictionary& texts = lefts_.dictionary();
    const RowPairs rows = rows_with_near_names({&lefts_.table(), &rights_.table()}, column, others,
                                               fused.rows, texts);
    entry::Spelling names{.right = listed({*name}).right, .map = entry::TextPairs{}};
    for (const auto& [l, r] : differing(*name, rows))
      names.map->emplace_back(texts.text(rights_.cells(name->right)[r]),
                              texts.text(lefts_.cells(name->left)[l]));
    if (names.map->empty()) return std::nullopt;
    return Doubt{
        Topic::members,
        left_.name,
        fmt::format(
            "{} on each side may be there twice, with a {} that differs in one word or in their order",
            counted(names.map->size(), "member"), brief_name(column)),
        {{"Each such pair is one member", {.spellings = {names}}}},
        rows_beside(tables_, rows, {*name})}
        .or_accept("They are different members", column);
  }

  std::optional<Doubt> nothing_in_common(const Linkage& fused) const {
    const bool are_ids_alike = lefts_[ids_.left].kind() == rights_[ids_.right].kind();
    if (!fused.rows.empty() || std::min(lefts_.width(), rights_.width()) == 1 ||
        std::min(lefts_.table().rows(), rights_.table().rows()) <
            threshold::words_that_tell_apart ||
        (are_ids_alike && (!shared_.empty() || lefts_[ids_.left].kind() == ValueKind::number)) ||
        calendar_key(tables_) || std::ranges::any_of(shared_, [&](const ColumnPair& pair) {
          return tables_.overlap(pair).shared > 0;
        }))
      return std::nullopt;
    const Dictionary& texts = lefts_.dictionary();
    return Doubt{
        Topic::pairing,
        left_.name,
        "it is merged with the right's " + brief_name(right_.name) +
            " only because of a name. The two have no member and no value in common",
        {{"They are different things: keep both tables", {.distinct = {listed({ids_})}}},
         as_it_is("They are one dimension")},
        first_rows("left", lefts_.table(), texts) + first_rows("right", rights_.table(), texts)};
  }

  /// Two fiscal years that start in other months have one name, and would mix.
  std::optional<Doubt> two_levels(const Linkage& fused) const {
    // Members change in their other columns, but days do not.
    const bool are_calendars = calendar_key(tables_).has_value();
    const auto is_level = [](const Dimension<Code>& dimension, const Attribute& name) {
      return std::ranges::any_of(dimension.hierarchies,
                                 [&](const Hierarchy& one) { return has_level(one.levels, name); });
    };
    for (const ColumnPair& pair : shared_) {
      const Attribute& name = lefts_.name(pair.left);
      if ((!are_calendars && (!is_level(left_, name) || !is_level(right_, name))) ||
          guess_.confirmed_attributes.contains(name))
        continue;
      const ColumnPair columns = tables_.best_read(pair.left, pair.right);
      RowPairs rows = differing(columns, fused.rows);
      std::erase_if(rows, [&](const auto& one) {
        return stands_for_no_value(lefts_.dictionary().text(lefts_.cells(pair.left)[one.first])) ||
               stands_for_no_value(lefts_.dictionary().text(rights_.cells(pair.right)[one.second]));
      });
      if (surprise_of(rows.size(), fused.rows.size(), threshold::most_moved_members) <
          threshold::sure)
        continue;
      return Doubt{
          Topic::meaning, left_.name,
          fmt::format("{} differs in {}, so it may mean something else on each side ({})",
                      brief_name(name), part_of(rows.size(), fused.rows.size(), "fused row"),
                      difference(columns, rows[0])),
          answers_about_meaning(listed({pair})), rows_beside(tables_, rows, {ids_, pair})};
    }
    return std::nullopt;
  }

  void doubt_cut_keys(const Attribute& column, Doubts& doubts) const {
    std::vector<ValueCount> values;
    for (const Dimension<Code>* side : {&left_, &right_}) {
      for (Row row = 0; side->table.has(column) && row < side->table.rows(); ++row) {
        const Code cell = side->table[column][row];
        if (!cell.is_packed()) values.push_back({cell, 1, row});
      }
    }
    doubt_cut_digits(left_.name, column, values, lefts_.dictionary(), doubts);
  }

  const Guess& guess_;
  const Plan& plan_;
  const Dimension<Code>& left_;
  const Dimension<Code>& right_;
  ProfiledTable lefts_;
  ProfiledTable rights_;
  Comparison tables_{lefts_, rights_};
  ColumnPair ids_{lefts_.id(), rights_.id()};
  /// The attributes that both have, but for the id.
  ColumnPairs shared_;
  /// Those of them on which the members were matched. There are none where that is the id.
  ColumnPairs guessed_key_;
};

}  // namespace

Reconciliation reconcile_members(const Guess& guess, const Plan& plan,
                                 const Dictionary& dictionary) {
  const auto check = [&](const Dimension<Code>& left) {
    Reconciliation found;
    for (const Dimension<Code>& right : plan.right.dimensions) {
      // A dimension that only an entry in `links` gave a side has nothing to compare.
      if (!plan.listed_names.contains({true, left.name, left.id}) ||
          !plan.listed_names.contains({false, right.name, right.id}))
        continue;
      if (left.id == right.id) {
        MemberAudit(guess, plan, left, right, dictionary).check_pair(found);
      } else if (find_by_id(plan.right, left.id) == nullptr &&
                 find_by_id(plan.left, right.id) == nullptr) {
        MemberAudit(guess, plan, left, right, dictionary).check_unpaired(found.doubts);
      }
    }
    return found;
  };
  Reconciliation all{guess.doubts};
  for (Reconciliation& found : parallel_map(plan.left.dimensions, check)) {
    all.doubts.insert(all.doubts.end(), found.doubts.begin(), found.doubts.end());
    std::ranges::move(found.unless_borne_out, std::back_inserter(all.unless_borne_out));
    all.matched_on.merge(found.matched_on);
  }
  return all;
}

}  // namespace starmerge
