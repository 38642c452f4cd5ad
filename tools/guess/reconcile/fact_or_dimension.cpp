#include <fmt/format.h>

#include "tools/guess/evidence/excerpts.hpp"
#include "tools/guess/evidence/fact_blocks.hpp"
#include "tools/guess/evidence/key_search.hpp"
#include "tools/guess/reconcile/reconcile.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// Only a bare table can be described anew. `is_left` is said of the fact.
std::vector<PossibleAnswer> answers_about_roles(const Plan& plan, bool is_left,
                                                const std::string& fact,
                                                const std::string& dimension) {
  std::vector<PossibleAnswer> answers;
  for (const bool as_facts : {true, false}) {
    const bool on_left = is_left != as_facts;
    entry::TableRole role{.is = as_facts ? "fact" : "dimension"};
    (on_left ? role.left : role.right) = as_facts ? dimension : fact;
    if (plan.are_bare.at(on_left ? 0 : 1))
      answers.push_back({as_facts ? "Both hold events, and their numbers add up"
                                  : "Both list things, such as people or products",
                         {.tables = {role}}});
  }
  return answers;
}

}  // namespace

void doubt_fact_as_dimension(const Plan& plan, bool is_left, const Fact<Code>& fact,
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
      Doubt doubt{
          Topic::table, fact.name,
          fmt::format(
              "the other side has {} of this fact too, as the dimension {}, so the result has them twice",
              counted(met.rows.size(), "tested row"), brief_name(dimension.name)),
          answers_about_roles(plan, is_left, fact.name, dimension.name),
          first_rows(fact.name, sample[0].table(), dictionary) +
              first_rows(dimension.name, dimension.table, dictionary)};
      if (doubt.answers.size() < 2)
        doubt.advice = "To make them one, describe the two tables alike";
      doubts.push_back(std::move(doubt).or_accept("Keep both tables", dimension.name));
      break;
    }
  }
}

}  // namespace starmerge
