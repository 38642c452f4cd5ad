#include "proptests/corpus/outcomes.hpp"

#include <cstring>

#include "algorithms/merge_star.hpp"
#include "invariants/specification/11_equivalence.hpp"

namespace starmerge::corpus {

Reply reply_of_algorithms(const StarPair& pair) try {
  ExactArithmetic numbers(*pair.dictionary);
  Merged<Code> merged = merge_star(pair.left, pair.right, pair.options, numbers);
  if (pair.options.on_conflict == OnConflict::fail && merged.log.has_conflicts()) return {};
  return std::move(merged.warehouse);
} catch (const Refusal&) {
  return {};
}

Reply reply_of_specification(const StarPair& pair, spec::Rules& triggered) {
  ExactArithmetic numbers(*pair.dictionary);
  spec::Run run{pair.options};
  Reply reply;
  try {
    reply = spec::merge_stars(pair.left, pair.right, numbers, run);
    if (pair.options.on_conflict == OnConflict::fail && run.has_conflict) reply.reset();
  } catch (const Refusal&) {
    reply.reset();
  }
  triggered = run.triggered;
  return reply;
}

bool are_same(const Reply& a, const Reply& b, const StarPair& pair) {
  ExactArithmetic numbers(*pair.dictionary);
  return a == b || (a && b && spec::are_equivalent(*a, *b, numbers));
}

std::vector<std::size_t> features_of(const StarPair& pair, const spec::Rules& triggered) {
  std::size_t dimensions = 0;
  std::size_t hierarchies = 0;
  std::size_t levels = 0;
  for (const auto* side : {&pair.left, &pair.right}) {
    dimensions = std::max(dimensions, side->dimensions.size());
    for (const auto& dimension : side->dimensions) {
      hierarchies = std::max(hierarchies, dimension.hierarchies.size());
      for (const auto& one : dimension.hierarchies) levels = std::max(levels, one.levels.size());
    }
  }
  const Options& options = pair.options;
  const auto has = [&](spec::Rule rule) { return triggered[rule.number]; };
  const std::array<bool, contexts> is_in{true,
                                         dimensions >= 3,
                                         hierarchies >= 3,
                                         levels >= 5,
                                         options.keep_hierarchies,
                                         has("right row wins"),
                                         has("too little support"),
                                         has("forbidden by never_below"),
                                         has("too few donors"),
                                         has("namesakes"),
                                         has("ragged cell completed"),
                                         has("second round")};
  std::vector<std::size_t> features;
  for (std::size_t feature = 0; feature < feature_count; ++feature) {
    if (triggered[feature / contexts] && is_in.at(feature % contexts)) features.push_back(feature);
  }
  return features;
}

PairEdits edits_in(std::string_view bytes) {
  PairEdits edits(bytes.size() / sizeof(PairEdit));
  if (!edits.empty()) std::memcpy(edits.data(), bytes.data(), edits.size() * sizeof(PairEdit));
  return edits;
}

}  // namespace starmerge::corpus
