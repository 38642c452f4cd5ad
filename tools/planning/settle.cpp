#include "tools/planning/planning.hpp"
#include "tools/premises/premises.hpp"

namespace starmerge {
namespace {

Merged<Code> merge_as_planned(Plan& plan, const Options& options, Extent extent,
                              Dictionary& dictionary) {
  ExactArithmetic numbers(dictionary);
  if (extent == Extent::everything) return merge_star(plan.left, plan.right, options, numbers);
  return merge_star(Warehouse<Code>{"", plan.left.dimensions},
                    Warehouse<Code>{"", plan.right.dimensions}, options, numbers);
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

}  // namespace

Settled settle(Plan& plan, bool cautious, Extent extent, Dictionary& dictionary) {
  for (Extent tried = extent;;) {
    Merged<Code> merged = merge_as_planned(plan, plan.options, tried, dictionary);
    const bool is_automatic = plan.decisions.is_automatic();
    const bool is_revised = is_automatic && weigh_completions(plan, merged, dictionary);
    ThinEvidence thin = is_revised ? ThinEvidence{} : weigh_roll_ups(plan, merged);
    if (is_revised || (cautious && refuse_thin(thin, plan.options))) {
      tried = Extent::dimensions;
    } else if (std::exchange(tried, extent) == extent) {
      if (!is_automatic) weigh_completions(plan, merged, dictionary);
      doubt_untested_levels(plan, merged);
      doubt_thin(thin, plan, merged, dictionary);
      for (const Fusion<Code>& fusion : merged.log.fusions) {
        if (fusion.kind == TableKind::fact)
          doubt_fused_rows(plan, count_fused_rows(plan, fusion, dictionary), dictionary);
      }
      return {std::move(merged), std::move(thin.cells)};
    }
  }
}

std::size_t count_ragged_cells(Plan& plan, const Merged<Code>& merged, Dictionary& dictionary) {
  if (plan.options.ragged || std::ranges::none_of(merged.warehouse.dimensions, is_ragged)) return 0;
  Options options = plan.options;
  options.ragged = true;
  return count_completed(merge_as_planned(plan, options, Extent::dimensions, dictionary).log) -
         count_completed(merged.log);
}

}  // namespace starmerge
