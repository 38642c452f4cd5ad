#include "proptests/tests/guess/two_modellers.hpp"

#include <numeric>

#include <fmt/format.h>

#include "proptests/tests/commands/program.hpp"
#include "proptests/tests/helpers/setting.hpp"

namespace starmerge {
namespace {

enum class Outcome { right, right_with_a_doubt, loud, wrong_in_silence };

bool has_the_right_rows(const TwoModels& models, const Json& summary) {
  std::vector<std::size_t> members;
  std::vector<std::size_t> events;
  std::size_t fused = 0;
  for (const Json& table : summary["tables"]) {
    (table["kind"] == "fact" ? events : members).push_back(table["rows"]["merged"]);
    fused += table["rows"]["shared"].get<std::size_t>();
  }
  std::ranges::sort(members);
  if (!models.are_strangers)
    return members == models.members && events == std::vector{models.events};
  return fused <= models.shared_days &&
         std::accumulate(events.begin(), events.end(), std::size_t{0}) == models.events;
}

class TwoModellers : public Program {
 protected:
  Outcome outcome_of(const TwoModels& models) {
    for (const std::size_t side : {0, 1}) {
      const std::string name = side == 0 ? "l" : "r";
      remove_all(folder.path() / name);
      for (const auto& [file, text] : models.files.at(side)) folder.write(name + "/" + file, text);
    }
    const int status = run("merge l r -o out --force --json");
    EXPECT_THAT(status, testing::AnyOf(0, 2)) << err;
    if (status != 0) return Outcome::loud;
    const Json summary = printed_json();
    const bool has_doubts = !summary["doubts"].empty();
    if (has_the_right_rows(models, summary))
      return has_doubts ? Outcome::right_with_a_doubt : Outcome::right;
    return has_doubts ? Outcome::loud : Outcome::wrong_in_silence;
  }
};

/// STARMERGE_WORLDS and STARMERGE_SEED give a longer or another run.
TEST_F(TwoModellers, TheResultIsRightOrLoudWhateverTheNames) {
  const std::uint64_t first = setting("STARMERGE_SEED", 1);
  const std::uint64_t worlds = setting("STARMERGE_WORLDS", 12);
  for (const bool made_up_names : {false, true}) {
    std::map<Outcome, std::size_t> tally;
    for (std::uint64_t seed = first; seed < first + worlds; ++seed) {
      const TwoModels models = two_models(seed, made_up_names);
      const Outcome outcome = outcome_of(models);
      ++tally[outcome];
      EXPECT_NE(outcome, Outcome::wrong_in_silence)
          << "STARMERGE_SEED=" << seed << " " << models.choices;
    }
    fmt::print(
        "With {} names: {} right, {} right with a doubt, {} wrong or refused aloud, {} wrong in silence\n",
        made_up_names ? "made-up" : "English", tally[Outcome::right],
        tally[Outcome::right_with_a_doubt], tally[Outcome::loud], tally[Outcome::wrong_in_silence]);
    // A merge that refused or doubted everything would never be silent either.
    EXPECT_GT(2 * tally[Outcome::right], worlds);
  }
}

TEST_F(TwoModellers, ALostRowIsNoticed) {
  TwoModels models = two_models(1, false);
  ASSERT_EQ(outcome_of(models), Outcome::right);
  ++models.events;
  EXPECT_EQ(outcome_of(models), Outcome::wrong_in_silence);
}

}  // namespace
}  // namespace starmerge
