#include "tools/guess/reconcile/unpaired_tables.hpp"

#include "model/fact_key.hpp"
#include "tools/guess/evidence/fact_blocks.hpp"
#include "tools/guess/evidence/key_search.hpp"
#include "tools/guess/matching/guess.hpp"

namespace starmerge {
namespace {

/// A table that one description took for a fact, and the other for a dimension.
void check_fact_against_dimensions(const Plan& plan, bool is_left, const Fact<Code>& fact,
                                   const Dictionary& dictionary, Doubts& doubts) {
  const StoredFact stored{fact, *plan.rows_of(is_left, fact.name)};
  for (const Dimension<Code>& dimension : (is_left ? plan.right : plan.left).dimensions) {
    const auto [fewer, more] =
        std::ranges::minmax({stored.rows.count(), std::size_t{dimension.table.rows()}});
    if (find_by_id(is_left ? plan.left : plan.right, dimension.id) != nullptr ||
        share_of(fewer, more) < threshold::most)
      continue;
    const auto sample = read_blocks(stored, stored, {}, threshold::rows_in_a_block, dictionary);
    const ProfiledTable members(&dimension.table, dictionary);
    const Comparison tables(sample[0], members);
    for (const ColumnPairs& key : candidate_keys(tables)) {
      const Linkage met = tables.weigh(tables.meet(key));
      if (met.support < threshold::sure ||
          share_of(key.size() + met.witnesses.size(),
                   std::min(sample[0].width(), members.width())) <= threshold::most)
        continue;
      doubts.push_back({fact.name, doubted::FactAsDimension{dimension.name, met.rows.size()}});
      break;
    }
  }
}

/// A link to a dimension that the other side lacks.
struct LoneLink {
  std::size_t column;
  const Dimension<Code>* dimension;
};

/// Those that the fact's key has, and those that it only carries.
std::vector<LoneLink> lone_links(const Plan& plan, bool is_left, const Fact<Code>& fact) {
  const Warehouse<Code>& own = is_left ? plan.left : plan.right;
  std::vector<LoneLink> links;
  const auto add = [&](const Attribute& column, const Dimension<Code>* dimension) {
    if (dimension != nullptr && fact.table.has(column) &&
        find_by_id(is_left ? plan.right : plan.left, dimension->id) == nullptr)
      links.push_back({position_of(fact.table, column), dimension});
  };
  for (const Link& link : fact.links)
    add(link.column, find_by_name(own.dimensions, link.dimension));
  for (const CarriedKey& key : plan.presentation.keys) {
    for (const auto& [column, id] : key.links) add(column, find_by_id(own, id));
  }
  return links;
}

/// Whether each member of one side goes with one of the other, in the rows that fused.
bool go_together(const Comparison& blocks, const ColumnPairs& key, const ColumnPair& links) {
  std::array<CellSet<Code>, 2> members;
  boost::unordered_flat_set<std::pair<Code, Code>> pairs;
  for (const auto& [l, r] : blocks.meet(key).rows) {
    pairs.emplace(*members[0].insert(blocks.left.cells(links.left)[l]).first,
                  *members[1].insert(blocks.right.cells(links.right)[r]).first);
  }
  return pairs.size() >= threshold::words_that_tell_apart &&
         share_of(std::min(members[0].size(), members[1].size()), pairs.size()) >=
             threshold::nearly_all;
}

/// Two parts of one fact are of other periods or places, or have the same amounts.
bool look_like_parts(const StoredFact& left, const StoredFact& right, const ColumnPairs& key,
                     const Comparison& samples) {
  if (left.schema.links.size() != right.schema.links.size() ||
      left.schema.measures.size() != right.schema.measures.size())
    return false;
  const Dictionary& dictionary = samples.left.dictionary();
  const auto is_disjoint = [&](const ColumnPair& pair) {
    return overlap_of(profile_of(left.rows, pair.left, dictionary),
                      profile_of(right.rows, pair.right, dictionary))
               .share() < 1 - threshold::nearly_all;
  };
  const auto has_a_match = [&](const Attribute& measure) {
    return std::ranges::any_of(right.schema.measures, [&](const Attribute& other) {
      return have_one_spread(samples.left[position_of(left.schema.table, measure)],
                             samples.right[position_of(right.schema.table, other)]);
    });
  };
  return std::ranges::any_of(key, is_disjoint) ||
         (!left.schema.measures.empty() && std::ranges::all_of(left.schema.measures, has_a_match));
}

/// Names in two languages, and members that only one side has, leave only the facts to tell.
void check_lone_links(const Guess& guess, const Plan& plan, const Fact<Code>& left_fact,
                      const Fact<Code>& right_fact, bool are_fused, const Dictionary& dictionary,
                      Doubts& doubts) {
  const std::array lone{lone_links(plan, true, left_fact), lone_links(plan, false, right_fact)};
  const StoredFact left{left_fact, *plan.rows_of(true, left_fact.name)};
  const StoredFact right{right_fact, *plan.rows_of(false, right_fact.name)};
  const ColumnPairs key = shared_key(plan.left, left_fact, plan.right, right_fact);
  if (lone[0].empty() || lone[1].empty() || key.empty() ||
      guess.confirmed_tables.contains({left_fact.name, right_fact.name}))
    return;
  const auto values = best_block_values(left, right, are_fused ? key : ColumnPairs{},
                                        threshold::rows_in_a_block, dictionary);
  const auto blocks = read_blocks(left, right, values.empty() ? BlockValues{} : values[0],
                                  threshold::rows_in_a_block, dictionary);
  const Comparison tables(blocks[0], blocks[1]);
  if (!are_fused && !look_like_parts(left, right, key, tables)) return;
  for (const auto& [a, own] : lone[0]) {
    for (const auto& [b, other] : lone[1]) {
      if (guess.confirmed_tables.contains({own->name, other->name}) ||
          (are_fused && !go_together(tables, key, {a, b})))
        continue;
      const entry::Columns ids{{plan.listed_names.at({true, own->name, own->id})},
                               {plan.listed_names.at({false, other->name, other->id})}};
      doubts.push_back({own->name,
                        doubted::OneRole{other->name, left_fact.name, are_fused},
                        {resolution_of(Assumption::other_members, {.distinct = {ids}})}});
      return;
    }
  }
}

}  // namespace

void check_unpaired_tables(const Guess& guess, const Plan& plan, const Dictionary& dictionary,
                           Doubts& doubts) {
  const auto all = fact_sources(plan.left, plan.right, plan.options);
  for (const auto& one : all) {
    if (one.are_two()) {
      check_lone_links(guess, plan, *one.left, *one.right, true, dictionary, doubts);
      continue;
    }
    check_fact_against_dimensions(plan, one.left != nullptr, one.first(), dictionary, doubts);
    for (const auto& other : all) {
      if (one.left != nullptr && other.left == nullptr)
        check_lone_links(guess, plan, *one.left, *other.right, false, dictionary, doubts);
    }
  }
}

}  // namespace starmerge
