#include "model/pairing.hpp"
#include "model/validity.hpp"
#include "tools/decisions/plan.hpp"
#include "tools/text/names.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

Fact<Code>& fact_named(Warehouse<Code>& side, const JsonObject& line, const char* key) {
  const std::string name = line.text(key);
  validity::require_among(line.place_of(key), "fact", name, validity::names_of(side.facts));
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

/// Leaves only `kept`, which are left columns, in the keys of both facts.
void narrow_key(Plan& plan, Fact<Code>& left, Fact<Code>& right, const Levels& kept,
                Dictionary& dictionary) {
  const auto right_key = key_of(plan.right, right);
  Renaming renaming;
  for (const auto& [role, column] : key_of(plan.left, left)) {
    if (right_key.contains(role) && !right.table.has(column)) renaming[right_key.at(role)] = column;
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
    for (const Attribute& column : key.columns()) std::erase(fact->measures, column);
    carry(*fact, key, dictionary);
  }
  plan.disguises.keys.push_back(std::move(key));
}

void keep_rows_apart(Plan& plan, Fact<Code>& left, Fact<Code>& right, bool all,
                     Dictionary& dictionary) {
  const Attribute name = first_free("kept_apart", [&](const Attribute& one) {
    return !left.table.has(one) && !right.table.has(one);
  });
  for (const auto& [side, fact] : {std::pair{&plan.left, &left}, std::pair{&plan.right, &right}}) {
    const auto key = project(fact->table, key_columns(*side, *fact));
    ColumnCells cells(fact->table.rows(), dictionary.intern(fact == &left ? "left" : "right"));
    const Code no = dictionary.intern("no");
    for (Row row = 0; !all && row < cells.size(); ++row)
      cells[row] = is_full(key, row) ? no : cells[row];
    fact->table.columns.push_back({name, std::move(cells)});
    fact->degenerate.push_back(name);
  }
  plan.kept_apart.push_back({{left.name, right.name}, all});
}

}  // namespace

void apply_fact_line(const JsonObject& line, Plan& plan, Dictionary& dictionary) {
  Fact<Code>& left = fact_named(plan.left, line, "left");
  Fact<Code>& right = fact_named(plan.right, line, "right");
  FactPairs pairs = fusing_facts(plan);
  pairs.erase({left.name, right.name});
  if (line.flag_or("fuse", true)) {
    std::erase_if(pairs, [&](const auto& pair) {
      return pair.first == left.name || pair.second == right.name;
    });
    pairs.emplace(left.name, right.name);

    const Levels kept = line.texts_or_none("key");
    for (const Attribute& column : kept)
      validity::require_among(line.place_of("key"), "key column", column,
                              key_columns(plan.left, left));
    if (!kept.empty()) narrow_key(plan, left, right, kept, dictionary);
    if (key_roles(plan.left, left) != key_roles(plan.right, right)) {
      throw Refusal(line.place(), "the two facts have other keys",
                    R"(List the key columns that both have as "key", or match them in "same")");
    }
    if (line.find("apart") != nullptr) {
      validity::require_among(line.place_of("apart"), "choice", line.text("apart"),
                              {"empty keys", "all rows"});
      keep_rows_apart(plan, left, right, line.text("apart") == "all rows", dictionary);
    }
  }
  plan.options.fuse = std::move(pairs);
}

}  // namespace starmerge
