#include <array>

#include "proptests/proofs/schemas.hpp"

namespace starmerge {
namespace {

struct FactColumn {
  enum class Use { link, degenerate, measure } use;
  enum class On { both, left, right } on;
};

constexpr auto fact_column_kinds = [] {
  std::array<FactColumn, 9> kinds{};
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    kinds[i] = {static_cast<FactColumn::Use>(i / 3), static_cast<FactColumn::On>(i % 3)};
  }
  return kinds;
}();

Warehouse<Code> star_with(const std::vector<FactColumn>& columns, FactColumn::On side) {
  std::vector<Link> links;
  std::vector<Attribute> degenerate;
  std::vector<Attribute> measures;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].on != FactColumn::On::both && columns[i].on != side) continue;
    const auto letter = static_cast<char>('a' + i);
    if (columns[i].use == FactColumn::Use::link) {
      links.push_back({std::string("link_") + letter, "Member"});
    } else if (columns[i].use == FactColumn::Use::degenerate) {
      degenerate.push_back(std::string("key_") + letter);
    } else {
      measures.push_back(std::string("measure_") + letter);
    }
  }
  return {side == FactColumn::On::left ? "Left" : "Right",
          {dimension_schema("Member", {{"id"}})},
          {fact_schema("Events", links, degenerate, measures)}};
}

bool has_key(const Warehouse<Code>& star) {
  return !star.facts[0].links.empty() || !star.facts[0].degenerate.empty();
}

/// Columns of one kind differ only in name, so the kinds are chosen in ascending order.
void add_fact_pairs(std::vector<FactColumn>& columns, std::size_t first_kind, std::size_t room,
                    std::vector<SchemaPair>& pairs) {
  SchemaPair pair{star_with(columns, FactColumn::On::left),
                  star_with(columns, FactColumn::On::right)};
  if (has_key(pair.left) && has_key(pair.right)) pairs.push_back(std::move(pair));
  for (std::size_t kind = first_kind; room > 0 && kind < fact_column_kinds.size(); ++kind) {
    columns.push_back(fact_column_kinds[kind]);
    add_fact_pairs(columns, kind, room - 1, pairs);
    columns.pop_back();
  }
}

}  // namespace

std::vector<SchemaPair> fact_pairs(std::size_t columns) {
  std::vector<SchemaPair> pairs;
  std::vector<FactColumn> none;
  add_fact_pairs(none, 0, columns, pairs);
  return pairs;
}

}  // namespace starmerge
