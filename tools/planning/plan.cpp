#include "tools/planning/plan.hpp"

#include "model/pairing.hpp"
#include "tools/planning/matcher.hpp"
#include "tools/planning/matching_file.hpp"
#include "tools/text/names.hpp"

namespace starmerge {
namespace {

constexpr std::size_t most_compared_members = 2000;

std::vector<std::string> full_names(const Correspondence& same, const ColumnNote& note) {
  std::vector<std::string> names;
  names.reserve(note.columns.size());
  for (const ColumnNumber column : note.columns) names.push_back(same[column].full_name());
  return names;
}

void explain(const Correspondence& same, Plan& plan) {
  using found::Relation;
  const auto add = [&](Findings& findings, Relation::Kind kind, const ColumnNote& note) {
    findings.push_back({{}, Relation{kind, full_names(same, note), note.why}});
  };
  // Other spellings of one name come last: a long list is cut short, and they are the safest.
  Findings respelled;
  for (const ColumnNote& join : same.joins) {
    const InputColumn& a = same[join.columns[0]];
    const InputColumn& b = same[join.columns[1]];
    const bool pairs_other_names = a.is_id && b.is_id && a.table_name != b.table_name;
    if (a.name == b.name && !pairs_other_names) continue;
    const bool is_respelled = !pairs_other_names && plain_name(a.name) == plain_name(b.name);
    add(is_respelled ? respelled : plan.decisions, Relation::same, join);
  }
  for (const ColumnNote& apart : namesakes(same)) add(plan.decisions, Relation::distinct, apart);
  plan.decisions.insert(plan.decisions.end(), respelled.begin(), respelled.end());
  for (const ColumnNote& maybe : same.suggestions)
    add(plan.suggestions, Relation::suggested, maybe);
  found::OpenPairing open;
  for (const ColumnNote& choice : same.questions) open.choices.push_back(full_names(same, choice));
  if (!open.choices.empty()) plan.obstacle = Finding{{"matching"}, open, Remedy::choose_pairing};
}

/// Keeps the right side's own ids beside the new ones, so that its rows can still be traced.
void keep_old_ids(Rekeyed rekeyed, Plan& plan) {
  Dimension<Code>& dimension = plan.right.dimensions[rekeyed.dimension];
  const Table<Code>& left = find_by_id(plan.left, dimension.id)->table;
  if (rekeyed.old_ids != dimension.table[dimension.id]) {
    const Attribute name = first_free("right_" + dimension.id, [&](const Attribute& one) {
      return !left.has(one) && !dimension.table.has(one);
    });
    dimension.table.columns.push_back({name, std::move(rekeyed.old_ids)});
    rekeyed.evidence.old_ids_column = name;
  }
  plan.decisions.push_back({{}, std::move(rekeyed.evidence)});
}

}  // namespace

Plan make_plan(Source left, Source right, const std::string& matching, const Options& options,
               Dictionary& dictionary) {
  if (matching == "exact") require_pairable(left.warehouse, right.warehouse);
  Matcher matcher{left, right, dictionary, matching == "auto"};
  Correspondence& same = matcher.same;
  const bool has_file = matching != "auto" && matching != "exact";
  const auto never_below =
      has_file ? apply_matching_file(matching, same) : std::vector<NeverBelow>{};
  Plan plan;
  plan.options = options;

  pair_dimensions(matcher);
  match_names_within_pairs(matcher);
  std::vector<Rekeyed> rekeyed;
  for (const DimensionPair& pair : matcher.dimension_pairs()) {
    auto one = apply_business_key(matcher, pair);
    const bool has_business_key = one.has_value();
    if (one) rekeyed.push_back(std::move(*one));
    if (matching == "exact") continue;
    const RowPairs rows =
        rows_with_same_key({same[matcher.id_of(true, pair.left)].cells},
                           {same[matcher.id_of(false, pair.right)].cells}, most_compared_members);
    if (matcher.is_automatic) match_values_within(matcher, pair, rows);
    const auto collision = has_business_key ? std::nullopt : find_collisions(matcher, pair, rows);
    if (collision && has_file) plan.findings.push_back(*collision);
    if (collision && !has_file)
      plan.obstacle = Finding{collision->place, collision->evidence, Remedy::name_business_key};
  }
  match_across_dimensions(matcher);
  match_facts(matcher);

  std::set<std::vector<ColumnNumber>> seen;
  std::erase_if(same.suggestions, [&](const ColumnNote& maybe) {
    const ColumnNumber a = maybe.columns[0];
    const ColumnNumber b = maybe.columns[1];
    return same.are_same(a, b) || !same.can_join(a, b) || !seen.insert(maybe.columns).second;
  });
  explain(same, plan);
  plan.file = to_matching_file(same, never_below);

  const std::vector<Attribute> internal = internal_names(same);
  for (const auto& [lower, upper] : never_below)
    plan.options.never_below.insert({internal[lower], internal[upper]});
  plan.names = rename_inputs(matcher, internal);
  plan.left = std::move(left.warehouse);
  plan.right = std::move(right.warehouse);
  for (Rekeyed& one : rekeyed) keep_old_ids(std::move(one), plan);
  return plan;
}

}  // namespace starmerge
