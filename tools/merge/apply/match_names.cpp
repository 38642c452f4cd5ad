#include "model/refusal.hpp"
#include "tools/merge/apply/apply.hpp"
#include "tools/merge/apply/best_matches.hpp"
#include "tools/merge/apply/keys.hpp"
#include "tools/merge/apply/listed_columns.hpp"
#include "tools/tables/values/lexicon.hpp"

namespace starmerge {
namespace {

void pair_equal_ids(Correspondence& same) {
  const auto clue_for = [&](ColumnNumber a, ColumnNumber b) -> std::optional<Clue> {
    if (same[a].name != same[b].name) return std::nullopt;
    if (stem_of_table(same[a].table_name) != stem_of_table(same[b].table_name))
      return Clue{{1}, "the ids have the same name"};
    return Clue{{2}, "the dimensions and their ids have the same names"};
  };
  same.questions = join_best(same, same.ids(true), same.ids(false), clue_for);
}

}  // namespace

void match_as_listed(Correspondence& same, const Matching& matching) {
  for (const entry::Columns& one : matching.same) {
    if (!join_listed(same, one)) throw contradiction_in(one);
  }
  for (const entry::Columns& one : matching.distinct) keep_listed_apart(same, one);
}

void match_names(Sides& sides, const Matching& matching) {
  Correspondence& same = sides.same;
  match_as_listed(same, matching);
  pair_equal_ids(same);
  for (const DimensionPair& pair : sides.dimension_pairs()) {
    const auto rights = sides.columns_of(false, pair.right);
    for (const ColumnNumber a : sides.columns_of(true, pair.left)) {
      for (const ColumnNumber b : rights) {
        if (same[a].name == same[b].name) same.join(a, b, "the names are equal");
      }
    }
    join_declared_key(sides, matching, pair);
  }
  std::map<Attribute, std::vector<ColumnNumber>> by_name;
  for (ColumnNumber b = 0; b < same.columns().size(); ++b) {
    if (same[b].kind != TableKind::dimension) continue;
    std::vector<ColumnNumber>& earlier = by_name[same[b].name];
    for (const ColumnNumber a : earlier) same.join(a, b, "the names are the same");
    earlier.push_back(b);
  }
}

}  // namespace starmerge
