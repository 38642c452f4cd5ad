#include "proptests/tests/properties/for_all_pairs.hpp"

#include <cstdlib>
#include <sstream>

#include <gtest/gtest.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include "model/row_groups.hpp"
#include "proptests/tests/helpers/setting.hpp"

namespace starmerge {
namespace {

/// A long run goes in batches, each with its own seed, so that a replay needs only one batch.
constexpr std::uint64_t batch_size = 2000;

}  // namespace

std::uint64_t number_of_cases() { return setting("STARMERGE_CASES", batch_size); }

void for_all_pairs(const std::function<void(const StarPair&)>& property, Features features) {
  const auto& test = *testing::UnitTest::GetInstance()->current_test_info();
  const std::string name = std::string(test.test_suite_name()) + "." + test.name();
  const std::uint64_t cases = number_of_cases();
  ASSERT_GT(cases, 0U);
  std::uint64_t seed = setting("STARMERGE_SEED", 1);
  for (std::uint64_t done = 0; done < cases; done += batch_size, ++seed) {
    rc::detail::TestParams params;
    // Each property sees pairs of its own.
    params.seed = seed;
    for (const char c : name) params.seed = hash_with(params.seed, static_cast<std::uint64_t>(c));
    params.maxSuccess = static_cast<int>(std::min(batch_size, cases - done));
    rc::detail::TestListenerAdapter silent;
    const std::unordered_map<std::string, rc::detail::Reproduce> no_replays;
    const auto result =
        rc::detail::checkTestable([&] { property(*star_pairs(features)); },
                                  rc::detail::TestMetadata{name, name}, params, silent, no_replays);
    if (result.is<rc::detail::SuccessResult>()) continue;
    std::ostringstream message;
    rc::detail::printResultMessage(result, message);
    FAIL() << message.str() << "\nReplay: STARMERGE_SEED=" << seed
           << " STARMERGE_CASES=" << params.maxSuccess
           << " build/properties_tests --gtest_filter=" << name;
  }
}

std::vector<StarPair> sample_pairs(std::size_t count, Features features) {
  std::vector<StarPair> pairs;
  pairs.reserve(count);
  for (std::size_t i = 0; i < count; ++i) {
    pairs.push_back(star_pairs(features)(rc::Random(i), static_cast<int>(i % 100)).value());
  }
  return pairs;
}

Dice property_dice() {
  const auto seeds = rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>());
  return Dice(rc::Random(*rc::gen::noShrink(seeds)));
}

Merged<Code> merge_pair(const StarPair& pair) {
  ExactArithmetic numbers(*pair.dictionary);
  return merge_star(pair.left, pair.right, pair.options, numbers);
}

void assert_holds(const Observation& seen) {
  if (seen.is_broken()) RC_FAIL(seen.fault);
}

}  // namespace starmerge
