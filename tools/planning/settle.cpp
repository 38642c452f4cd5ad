#include "tools/planning/planning.hpp"
#include "tools/premises/premises.hpp"
#include "tools/system/parallel.hpp"

namespace starmerge {
namespace {

Merged<Code> merge_dimensions_of(const Plan& plan, const Options& options, Dictionary& dictionary) {
  ExactArithmetic numbers(dictionary);
  return merge_star(Warehouse<Code>{plan.left.name, plan.left.dimensions},
                    Warehouse<Code>{plan.right.name, plan.right.dimensions}, options, numbers);
}

/// The facts, with as much of the dimensions as gives their links a meaning.
Warehouse<Code> take_facts(Warehouse<Code>& side) {
  Warehouse<Code> facts{side.name, {}, std::move(side.facts)};
  for (const auto& one : side.dimensions)
    facts.dimensions.push_back({one.name, one.id, {{{one.id, {}}}}});
  return facts;
}

std::size_t count_completed(const Log<Code>& log) {
  std::size_t count = 0;
  for (const Completion& completion : log.completions) count += completion.cells.size();
  return count;
}

/// Whether a row has a value above an empty level.
bool is_ragged(const Dimension<Code>& dimension) {
  return std::ranges::any_of(steps_of(dimension.hierarchies), [&](const Step& step) {
    const auto is_even = [](Code lower, Code upper) { return !lower.empty() || upper.empty(); };
    return !std::ranges::equal(dimension.table[step.lower], dimension.table[step.upper], is_even);
  });
}

std::size_t count_ragged_cells(const Plan& plan, const Merged<Code>& merged,
                               Dictionary& dictionary) {
  if (plan.options.ragged || std::ranges::none_of(merged.warehouse.dimensions, is_ragged)) return 0;
  Options options = plan.options;
  options.ragged = true;
  return count_completed(merge_dimensions_of(plan, options, dictionary).log) -
         count_completed(merged.log);
}

Settled settle_dimensions(Plan& plan, bool cautious, Dictionary& dictionary) {
  while (true) {
    Merged<Code> merged = merge_dimensions_of(plan, plan.options, dictionary);
    const bool is_automatic = plan.decisions.is_automatic();
    if (is_automatic && weigh_completions(plan, merged, dictionary)) continue;
    ThinEvidence thin = weigh_roll_ups(plan, merged);
    if (cautious && refuse_thin(thin, plan.options)) continue;
    if (!is_automatic) weigh_completions(plan, merged, dictionary);
    doubt_untested_levels(plan, merged);
    doubt_thin(thin, plan, merged, dictionary);
    return {std::move(merged), std::move(thin.cells)};
  }
}

}  // namespace

Settled settle(Plan& plan, bool cautious, Extent extent, Dictionary& dictionary,
               const WhileMerging& meanwhile) {
  if (extent == Extent::dimensions) return settle_dimensions(plan, cautious, dictionary);
  // Section 9 reads no row of a dimension, and section 8 no fact. So they run side by side.
  std::array sides{take_facts(plan.left), take_facts(plan.right)};
  const Options options = plan.options;
  Settled settled;
  Merged<Code> of_facts;
  ExactArithmetic numbers(dictionary);
  const std::array<std::function<void()>, 3> tasks{
      [&] {
        settled = settle_dimensions(plan, cautious, dictionary);
        settled.ragged_cells = count_ragged_cells(plan, settled.merged, dictionary);
      },
      [&] { of_facts = merge_star(sides[0], sides[1], options, numbers); },
      [&] {
        if (meanwhile) meanwhile(sides[0], sides[1], options);
      }};
  // A sum adds to the dictionary.
  const bool may_overlap = options.on_conflict != OnConflict::sum;
  parallel_for(tasks.size(), [&](std::size_t i) { tasks.at(i)(); }, may_overlap ? core_count() : 1);
  plan.left.facts = std::move(sides[0].facts);
  plan.right.facts = std::move(sides[1].facts);
  settled.merged.warehouse.facts = std::move(of_facts.warehouse.facts);
  for (Fusion<Code>& fusion : of_facts.log.fusions) {
    if (fusion.kind != TableKind::fact) continue;
    doubt_fused_rows(plan, count_fused_rows(plan, fusion, dictionary), dictionary);
    settled.merged.log.fusions.push_back(std::move(fusion));
  }
  return settled;
}

}  // namespace starmerge
