#include "model/fact_key.hpp"
#include "model/pairing.hpp"
#include "model/validity.hpp"
#include "tools/merge/apply/apply.hpp"
#include "tools/support/text/names.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

Fact<Code>& fact_named(Warehouse<Code>& side, const std::string& name, const std::string& place) {
  validity::require_among(place, "fact", name, validity::names_of(side.facts));
  return *std::ranges::find(side.facts, name, &Fact<Code>::name);
}

/// The pairs that fuse as things stand.
FactPairs fusing_facts(const Plan& plan) {
  FactPairs pairs;
  for (const auto& fact : plan.left.facts) {
    if (const auto* other = partner_of(fact, plan.left, plan.right, plan.options))
      pairs.emplace(fact.name, other->name);
  }
  return pairs;
}

/// The dimension of `side` that the entry names; or else an empty one that pairs with the other
/// side's of that name.
const Dimension<Code>& linked_dimension(const entry::AddedLink& added, Warehouse<Code>& side,
                                        const Warehouse<Code>& other) {
  const std::string& name = added.dimension;
  validity::require_among(added.note.place_of("dimension"), "dimension of the other side", name,
                          validity::names_of(other.dimensions));
  const Attribute& id = find_by_name(other.dimensions, name)->id;
  if (const Dimension<Code>* own = find_by_id(side, id)) return *own;
  return side.dimensions.emplace_back(
      Dimension<Code>{unused_name(side.dimensions, name), id, {{{id, {}}}}});
}

/// Leaves only `kept`, which are left columns, in the keys of two facts, and carries the rest.
void narrow_key(Plan& plan, Fact<Code>& left, Fact<Code>& right, const Levels& kept) {
  const auto right_key = key_of(plan.right, right);
  Renaming renaming;
  for (const auto& [role, column] : key_of(plan.left, left)) {
    const bool stays_apart =
        !has_level(kept, column) && plan.distinct_columns.contains({true, left.name, column});
    if (right_key.contains(role) && !right.table.has(column) && !stays_apart)
      renaming[right_key.at(role)] = column;
  }
  rename(right, renaming);

  CarriedKey key{.kept = kept, .is_marked = plan.options.on_conflict == OnConflict::sum};
  for (const auto& [side, fact] : {std::pair{&plan.left, &left}, std::pair{&plan.right, &right}}) {
    const auto is_new = [&](const Attribute& column) {
      return !has_level(kept, column) && !has_level(key.columns(), column);
    };
    for (const auto& [column, dimension] : fact->links) {
      if (is_new(column))
        key.links.push_back({column, find_by_name(side->dimensions, dimension)->id});
    }
    for (const Attribute& column : fact->degenerate) {
      if (is_new(column)) key.degenerate.push_back(column);
    }
  }
  for (Fact<Code>* fact : {&left, &right}) {
    key.leave_key_of(*fact);
    for (const Attribute& column : shared_levels(kept, measure_columns(*fact))) {
      std::erase(fact->measures, column);
      fact->degenerate.push_back(column);
    }
    SharedRows& rows = plan.rows_of(fact == &left, fact->name);
    for (const Attribute& column : key.columns()) {
      std::erase(fact->measures, column);
      if (key.is_marked && fact->table.has(column))
        rows = rows->edited(edit::Mark{position_of(fact->table, column)});
    }
  }
  plan.presentation.keys.push_back(std::move(key));
}

/// Adds a key column that tells the side of rows that must not fuse: `all`, or else those with an
/// empty key cell.
void keep_rows_apart(Plan& plan, Fact<Code>& left, Fact<Code>& right, bool all) {
  const Attribute name = first_free("kept_apart", [&](const Attribute& one) {
    return !left.table.has(one) && !right.table.has(one);
  });
  for (const bool is_left : {true, false}) {
    Fact<Code>& fact = is_left ? left : right;
    const Levels key = key_columns(is_left ? plan.left : plan.right, fact);
    const std::string side = is_left ? "left" : "right";
    SharedRows& rows = plan.rows_of(is_left, fact.name);
    rows = rows->edited(edit::Label{positions_of(fact.table, key), all ? side : "no", side});
    fact.table.add(name);
    fact.degenerate.push_back(name);
  }
}

}  // namespace

void apply_link(const entry::AddedLink& added, Plan& plan) {
  const bool is_left = !added.left.empty();
  const std::string& name = is_left ? added.left : added.right;
  Warehouse<Code>& side = is_left ? plan.left : plan.right;
  std::vector<std::string> known;
  for (Fact<Code>& fact : side.facts) {
    for (const Attribute& column : fact.table.names()) {
      const auto listed = plan.listed_names.find({is_left, fact.name, column});
      if (listed == plan.listed_names.end() || known.emplace_back(listed->second) != name) continue;
      std::erase(fact.degenerate, column);
      std::erase(fact.measures, column);
      std::erase_if(fact.links, [&](const Link& link) { return link.column == column; });
      fact.links.push_back(
          {column, linked_dimension(added, side, is_left ? plan.right : plan.left).name});
      return;
    }
  }
  validity::require_among(added.note.place_of(is_left ? "left" : "right"), "column of a fact", name,
                          known);
}

void apply_facts(const entry::Facts& facts, Plan& plan) {
  Fact<Code>& left = fact_named(plan.left, facts.left, facts.note.place_of("left"));
  Fact<Code>& right = fact_named(plan.right, facts.right, facts.note.place_of("right"));
  FactPairs pairs = fusing_facts(plan);
  pairs.erase({left.name, right.name});
  if (facts.fuse) {
    std::erase_if(pairs, [&](const auto& pair) {
      return pair.first == left.name || pair.second == right.name;
    });
    pairs.emplace(left.name, right.name);

    const Levels& kept = facts.key;
    for (const Attribute& column : kept)
      validity::require_among(facts.note.place_of("key"), "column", column, left.table.names());
    if (!kept.empty()) narrow_key(plan, left, right, kept);
    if (key_roles(plan.left, left) != key_roles(plan.right, right)) {
      throw Refusal(facts.note.place, "the two facts have different keys",
                    R"(List the key columns that both have as "key", or match them in "same")");
    }
    if (!facts.apart.empty()) {
      validity::require_among(facts.note.place_of("apart"), "choice", facts.apart,
                              {"empty keys", "all rows"});
      keep_rows_apart(plan, left, right, facts.apart == "all rows");
    }
  }
  plan.options.fuse = std::move(pairs);
}

bool hide_in_fact(const InputName& column, Code value, Plan& plan, const Dictionary& dictionary) {
  for (const auto& facts : fact_sources(plan.left, plan.right, plan.options)) {
    if (!facts.are_two() || (column.is_left ? facts.left : facts.right)->name != column.table ||
        !has_measure_column(facts.left, column.column) ||
        !has_measure_column(facts.right, column.column))
      continue;
    const std::array rows{&plan.rows_of(true, facts.left->name),
                          &plan.rows_of(false, facts.right->name)};
    const std::array places{position_of(facts.left->table, column.column),
                            position_of(facts.right->table, column.column)};
    const std::array counted{&(*rows[0])->values(places[0]), &(*rows[1])->values(places[1])};
    const auto has_it = [&](const ColumnValues* one) {
      return std::ranges::count(one->values, value, &ValueCount::value) > 0;
    };
    if (counted[0]->empty_cells + counted[1]->empty_cells > 0 ||
        std::ranges::none_of(counted, has_it))
      return false;
    for (const std::size_t side : {0, 1})
      *rows.at(side) = (*rows.at(side))->replaced(places.at(side), {{value, {}}});
    plan.presentation.values.push_back(
        {facts.left->table.names(), column.column, dictionary.text(value)});
    return true;
  }
  return false;
}

void pair_with_nothing(Plan& plan) {
  const bool has_left = !plan.left.dimensions.empty();
  Warehouse<Code>& other = has_left ? plan.left : plan.right;
  if (count_paired_dimensions(plan.left, plan.right) == 0 && !other.dimensions.empty())
    linked_dimension({.dimension = other.dimensions[0].name}, has_left ? plan.right : plan.left,
                     other);
}

}  // namespace starmerge
