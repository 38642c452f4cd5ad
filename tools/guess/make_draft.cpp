#include "tools/guess/make_draft.hpp"

#include "model/pairing.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/merge/apply/renaming.hpp"
#include "tools/merge/apply/spellings.hpp"
#include "tools/support/text/names.hpp"

namespace starmerge {
namespace {

/// Levels of dimensions that do not pair. Without `auto`, which spells the columns of the facts
/// that it pairs, also the degenerate keys.
void weigh_other_spellings(Matcher& matcher) {
  const Correspondence& same = matcher.same;
  const auto pairs = matcher.dimension_pairs();
  const auto is_degenerate = [&](const InputColumn& one) {
    return one.kind == TableKind::fact && !matcher.is_automatic() &&
           has_level(matcher.side(one.is_left).warehouse.facts[one.table].degenerate, one.name);
  };
  for (ColumnNumber left = 0; left < same.columns().size() && same[left].is_left; ++left) {
    if (!same[left].is_level && !is_degenerate(same[left])) continue;
    for (ColumnNumber right = left; right < same.columns().size(); ++right) {
      if (same[right].is_left) continue;
      const bool are_keys = is_degenerate(same[left]) && is_degenerate(same[right]);
      const bool are_paired =
          std::ranges::count(pairs, DimensionPair{same[left].table, same[right].table}) > 0;
      const bool are_namesakes = same[left].name == same[right].name && same.can_join(left, right);
      if (are_keys ? same.are_same(left, right) || are_namesakes
                   : same.are_same(left, right) && !are_paired)
        weigh_spelling(matcher, left, right, are_keys || same[left].is_id || same[right].is_id);
    }
  }
}

void explain_matches(Matcher& matcher) {
  Correspondence& same = matcher.same;
  PlanDraft& plan = matcher.plan;
  using found::Relation;
  const auto add = [&](Findings& findings, Relation::Kind kind, const ColumnNote& note) {
    findings.push_back({{}, Relation{kind, names_json(same, note.columns), note.why}});
  };
  const auto entry_with_why = [&](const ColumnNote& note) {
    Json entry = entry_for(same, note.columns);
    entry["why"] = note.why;
    return entry;
  };
  for (const ColumnNote& join : same.joins) {
    const InputColumn& a = same[join.columns[0]];
    const InputColumn& b = same[join.columns[1]];
    const bool pairs_other_names =
        a.is_id && b.is_id && plain_name(a.table_name) != plain_name(b.table_name);
    if (a.name == b.name && !pairs_other_names) continue;
    const bool is_respelled = !pairs_other_names && plain_name(a.name) == plain_name(b.name);
    add(plan.reasons, is_respelled ? Relation::respelled : Relation::same, join);
  }
  for (const ColumnNote& apart : namesakes(same)) add(plan.reasons, Relation::distinct, apart);
  std::set<std::vector<ColumnNumber>> seen;
  for (const ColumnNote& maybe : same.suggestions) {
    const ColumnNumber a = maybe.columns[0];
    const ColumnNumber b = maybe.columns[1];
    if (same.are_same(a, b) || !same.can_join(a, b) || !seen.insert(maybe.columns).second) continue;
    add(plan.suggestions, Relation::suggested, maybe);
    plan.suggested_lines.push_back(entry_with_why(maybe));
  }
  found::OpenPairing open;
  for (const ColumnNote& choice : same.questions) {
    open.choices.push_back(names_json(same, choice.columns));
    plan.open_lines.push_back(entry_with_why(choice));
  }
  if (!open.choices.empty())
    plan.open_pairing = Finding{{"matching"}, open, Remedy::choose_pairing};
  if (plan.file.is_automatic() || plan.file.is_exact()) list_matches(matcher);
}

/// What lines and descriptions say about attributes, to be carried out once those have their names.
struct Pending {
  Steps below;
  std::vector<std::pair<Attribute, CellSet<Code>>> placeholders{};
};

Steps steps_in_lines(const char* list, const Matcher& matcher, const Levels& attributes) {
  Steps steps;
  for (const JsonObject& line : matcher.plan.file.lines(list)) {
    const auto named = [&](const char* key) {
      return columns_named(matcher.same, line.text(key), std::nullopt, line.place_of(key));
    };
    const auto lowers = named("lower");
    for (const ColumnNumber lower : lowers) {
      for (const ColumnNumber upper : named("upper"))
        steps.insert({attributes[lower], attributes[upper]});
    }
    // Only columns of dimensions roll up.
    matcher.plan.note_effect(line, matcher.same[lowers[0]].kind == TableKind::dimension);
  }
  return steps;
}

Pending read_attribute_lines(const Matcher& matcher, const Levels& attributes) {
  const Correspondence& same = matcher.same;
  const auto steps = [&](const char* list) { return steps_in_lines(list, matcher, attributes); };
  Options& options = matcher.plan.options;
  options.never_below.merge(steps("never_below"));
  options.within.merge(steps("within"));
  for (const Step& step : steps("never_complete")) options.min_donors[step] = never_enough;
  for (const bool is_left : {true, false}) {
    const Source& side = matcher.side(is_left);
    for (const auto& [dimension, step] : side.within) {
      const auto table = static_cast<std::size_t>(
          find_by_name(side.warehouse.dimensions, dimension) - side.warehouse.dimensions.data());
      const Step named{attributes[same.find(is_left, TableKind::dimension, table, step.lower)],
                       attributes[same.find(is_left, TableKind::dimension, table, step.upper)]};
      options.within.insert(named);
      options.min_donors[named] = never_enough;
    }
  }

  Pending pending{steps("below")};
  for (const JsonObject& line : matcher.plan.file.lines("placeholders")) {
    CellSet<Code> values;
    for (const std::string& text : line.texts("values"))
      values.insert(matcher.dictionary.intern(text));
    bool is_found = false;
    for (const ColumnNumber column :
         columns_named(same, line.text("column"), std::nullopt, line.place_of("column"))) {
      pending.placeholders.emplace_back(attributes[column], values);
      for (const ColumnNumber member : same.members(column))
        is_found |= std::ranges::any_of(*same[member].cells,
                                        [&](Code cell) { return values.contains(cell); });
    }
    matcher.plan.note_effect(line, is_found);
  }
  return pending;
}

/// Keeps the right side's own ids beside the new ones, so that its rows can still be traced.
void keep_old_ids(Rekeyed rekeyed, PlanDraft& plan, const Levels& attributes) {
  Dimension<Code>& dimension = plan.right.dimensions[rekeyed.dimension];
  const Table<Code>& left = find_by_id(plan.left, dimension.id)->table;
  const auto is_free = [&](const Attribute& one) {
    return !left.has(one) && !dimension.table.has(one);
  };
  const bool has_home = rekeyed.home && !dimension.table.has(attributes[*rekeyed.home]);
  if (has_home || rekeyed.old_ids != dimension.table[dimension.id]) {
    const Attribute name =
        has_home ? attributes[*rekeyed.home] : first_free("right_" + dimension.id, is_free);
    dimension.table.columns.push_back({name, std::move(rekeyed.old_ids)});
    rekeyed.evidence.old_ids_column = name;
  }
  plan.member_keys[dimension.id] = rekeyed.evidence.business_key;
  plan.reasons.push_back({{}, std::move(rekeyed.evidence)});
}

/// What reading has noticed, and the result depends on.
void doubt_what_was_read(const Matcher& matcher) {
  Doubts& doubts = matcher.plan.doubts;
  for (const Source* side : {&matcher.left, &matcher.right}) {
    for (const Finding& finding : side->findings) {
      if (const auto* link = std::get_if<found::GuessedLink>(&finding.evidence))
        doubts.push_back({link->table, doubted::TwoLinks{link->column, link->chosen, link->other}});
      const auto* row = std::get_if<found::TotalsRow>(&finding.evidence);
      if (row != nullptr && find_by_name(side->warehouse.facts, row->table) != nullptr)
        doubts.push_back({row->table, doubted::RowOfTotals{finding.place.in_input}});
    }
  }
}

/// Gives the columns their attributes' names, and notes what they were called.
void rename_and_list(Matcher& matcher, const Levels& attributes) {
  const Correspondence& same = matcher.same;
  PlanDraft& plan = matcher.plan;
  plan.presentation.names = rename_inputs(matcher, attributes);
  for (const InputColumn& one : same.columns()) {
    const Source& side = matcher.side(one.is_left);
    const bool is_fact = one.kind == TableKind::fact;
    const Table<Code>& table = is_fact ? side.warehouse.facts[one.table].table
                                       : side.warehouse.dimensions[one.table].table;
    const InputName name{one.is_left, one.table_name, table.columns[one.position].name};
    plan.listed_names.emplace(name, one.full_name());
    const auto unit = side.units.find({one.table_name, one.name});
    if (is_fact && unit != side.units.end()) plan.units.emplace(name, unit->second);
  }
  for (const ColumnNumber column : matcher.confirmed)
    plan.confirmed_attributes.insert(attributes[column]);
  for (const ColumnNumber column : matcher.accepted_as_written)
    plan.accepted_as_written.insert(attributes[column]);
}

}  // namespace

PlanDraft make_draft(Source left, Source right, MatchingFile file, const Options& options,
                     Dictionary& dictionary) {
  PlanDraft plan{{{}, {}, {}, {}, options}, std::move(file)};
  if (plan.file.is_exact()) require_pairable(left.warehouse, right.warehouse);
  Matcher matcher(left, right, plan, dictionary);
  const Correspondence& same = matcher.same;

  apply_matches(matcher);
  for (const JsonObject& line : plan.file.lines("spellings")) apply_spelling(line, matcher);
  const auto linkages = pair_dimensions(matcher);
  std::vector<Rekeyed> rekeyed;
  std::vector<std::pair<ColumnNumber, Row>> unknown;
  for (const DimensionPair& pair : matcher.dimension_pairs()) {
    const Linkage* linkage = linkages.contains(pair) ? &linkages.at(pair) : nullptr;
    if (auto one = decide_members(matcher, pair, linkage, unknown))
      rekeyed.push_back(std::move(*one));
  }
  match_across_dimensions(matcher);
  const auto verdicts = matcher.is_automatic() ? pair_facts(matcher) : std::vector<FactVerdict>{};
  weigh_other_spellings(matcher);
  const std::vector<ColumnNumber> untested = weigh_numbered_levels(matcher);
  explain_matches(matcher);
  doubt_what_was_read(matcher);

  const Levels attributes = internal_names(same);
  for (ColumnNumber column = 0; column < attributes.size(); ++column) {
    if (same[column].kind == TableKind::dimension)
      plan.first_columns.emplace(attributes[column], same[column].full_name());
  }
  for (const ColumnNumber level : untested)
    plan.untested_levels[attributes[level]] = entry_for(same, {level, same.members(level).back()});
  const Pending pending = read_attribute_lines(matcher, attributes);
  std::map<Attribute, CellSet<Code>> unknown_ids;
  for (const auto& [id, row] : unknown) unknown_ids[attributes[id]].insert((*same[id].cells)[row]);
  suggest_roll_ups(matcher, attributes, united(pending.below, plan.options.never_below));
  rename_and_list(matcher, attributes);

  plan.left = std::move(left.warehouse);
  plan.right = std::move(right.warehouse);
  plan.left_rows = std::move(left.fact_rows);
  plan.right_rows = std::move(right.fact_rows);
  for (const auto& [id, members] : unknown_ids) hide_members(plan, id, members);
  for (Rekeyed& one : rekeyed) keep_old_ids(std::move(one), plan, attributes);
  for (const auto& [attribute, values] : pending.placeholders)
    hide_placeholders(plan, attribute, values);
  for (const Step& step : pending.below) declare_roll_up(plan, step);
  apply_fact_lines(plan);
  follow_verdicts(verdicts, plan);
  return plan;
}

}  // namespace starmerge
