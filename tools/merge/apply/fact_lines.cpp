#include "model/pairing.hpp"
#include "model/validity.hpp"
#include "tools/merge/apply/draft.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

Fact<Code>& fact_named(Warehouse<Code>& side, const JsonObject& line, const char* key) {
  const std::string name = line.text(key);
  validity::require_among(line.place_of(key), "fact", name, validity::names_of(side.facts));
  return *std::ranges::find(side.facts, name, &Fact<Code>::name);
}

/// The pairs that fuse as things stand.
FactPairs fusing_facts(const PlanDraft& plan) {
  FactPairs pairs;
  for (const auto& fact : plan.left.facts) {
    if (const auto* other = partner_of(fact, plan.left, plan.right, plan.options))
      pairs.emplace(fact.name, other->name);
  }
  return pairs;
}

/// The dimension of `side` that the line names; or else an empty one that pairs with the other
/// side's of that name.
const Dimension<Code>& linked_dimension(const JsonObject& line, Warehouse<Code>& side,
                                        const Warehouse<Code>& other) {
  const std::string name = line.text("dimension");
  validity::require_among(line.place_of("dimension"), "dimension of the other side", name,
                          validity::names_of(other.dimensions));
  const Attribute& id = find_by_name(other.dimensions, name)->id;
  if (const Dimension<Code>* own = find_by_id(side, id)) return *own;
  return side.dimensions.emplace_back(
      Dimension<Code>{unused_name(side.dimensions, name), id, {{{id, {}}}}});
}

void apply_link_line(const JsonObject& line, PlanDraft& plan) {
  const bool is_left = line.find("left") != nullptr;
  const char* key = is_left ? "left" : "right";
  Warehouse<Code>& side = is_left ? plan.left : plan.right;
  std::vector<std::string> known;
  for (Fact<Code>& fact : side.facts) {
    for (const Attribute& column : fact.table.names()) {
      const auto listed = plan.listed_names.find({is_left, fact.name, column});
      if (listed == plan.listed_names.end() || known.emplace_back(listed->second) != line.text(key))
        continue;
      std::erase(fact.degenerate, column);
      std::erase(fact.measures, column);
      std::erase_if(fact.links, [&](const Link& link) { return link.column == column; });
      fact.links.push_back(
          {column, linked_dimension(line, side, is_left ? plan.right : plan.left).name});
      return;
    }
  }
  validity::require_among(line.place_of(key), "column of a fact", line.text(key), known);
}

}  // namespace

void apply_fact_lines(PlanDraft& plan) {
  for (const JsonObject& line : plan.file.lines("links")) apply_link_line(line, plan);
  const auto lines = plan.file.lines("facts");
  for (const JsonObject& line : lines) {
    const auto overrules = [&](const JsonObject& other) {
      return is_by_user(other) && other.text("left") == line.text("left") &&
             other.text("right") == line.text("right");
    };
    if (is_by_user(line) || std::ranges::none_of(lines, overrules)) apply_fact_line(line, plan);
  }
}

void apply_fact_line(const JsonObject& line, PlanDraft& plan) {
  Fact<Code>& left = fact_named(plan.left, line, "left");
  Fact<Code>& right = fact_named(plan.right, line, "right");
  if (is_by_user(line)) plan.confirmed_tables.emplace(left.name, right.name);
  FactPairs pairs = fusing_facts(plan);
  pairs.erase({left.name, right.name});
  if (line.flag_or("fuse", true)) {
    std::erase_if(pairs, [&](const auto& pair) {
      return pair.first == left.name || pair.second == right.name;
    });
    pairs.emplace(left.name, right.name);

    const Levels kept = line.texts_or_none("key");
    for (const Attribute& column : kept)
      validity::require_among(line.place_of("key"), "column", column, left.table.names());
    if (!kept.empty()) narrow_key(plan, left, right, kept);
    if (key_roles(plan.left, left) != key_roles(plan.right, right)) {
      throw Refusal(line.place(), "the two facts have different keys",
                    R"(List the key columns that both have as "key", or match them in "same")");
    }
    if (line.find("apart") != nullptr) {
      validity::require_among(line.place_of("apart"), "choice", line.text("apart"),
                              {"empty keys", "all rows"});
      keep_rows_apart(plan, left, right, line.text("apart") == "all rows");
    }
  }
  plan.options.fuse = std::move(pairs);
}

}  // namespace starmerge
