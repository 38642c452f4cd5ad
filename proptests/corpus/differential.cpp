// The libFuzzer target that compares algorithms/ with the specification's code.
#include <cstdlib>
#include <cstring>
#include <iostream>

#include "proptests/corpus/outcomes.hpp"

namespace starmerge::corpus {
namespace {

/// libFuzzer counts these as coverage, beside the edges of algorithms/.
[[gnu::used,
  gnu::section("__libfuzzer_extra_counters")]] std::array<std::uint8_t, feature_count> reached;

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const StarPair pair = wide_pair(edits_in({data, size}));
  spec::Rules triggered;
  if (!are_same(reply_of_specification(pair, triggered), reply_of_algorithms(pair), pair)) {
    std::cerr << "algorithms/ departs from the specification on\n" << pair;
    std::abort();
  }
  for (const std::size_t feature : features_of(pair, triggered)) reached.at(feature) = 1;
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t room,
                                               unsigned seed) {
  Dice dice{rc::Random(seed)};
  const PairEdits edits =
      dice.chance(3) ? random_edits(dice) : mutated(edits_in({data, size}), dice);
  size = std::min(edits.size(), room / sizeof(PairEdit)) * sizeof(PairEdit);
  if (size > 0) std::memcpy(data, edits.data(), size);
  return size;
}

}  // namespace starmerge::corpus
