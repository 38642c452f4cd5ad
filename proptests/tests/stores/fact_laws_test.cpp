#include <fmt/format.h>

#include "proptests/tests/stores/engines/with_engines.hpp"
#include "tools/stores/sql/fused_fact.hpp"
#include "tools/stores/transfer/transfer.hpp"

namespace starmerge {
namespace {

class OnEnginesTheLaws : public WithEngines {
 protected:
  /// The laws that the result breaks after this statement, in which `{0}` is its table.
  std::set<std::string> broken_by(const std::string& damage, OnConflict policy = OnConflict::left) {
    FusedFact fact(
        server_,
        {server_.sql, policy, side({"a", "b", "r", "r", "r", ""}, {"1", "2.5", "3", "3", "4", "5"}),
         side({"a", "c", "r", "r", ""}, {"7", "x", "3", "9", "6"})},
        "F");
    server_.run(fmt::format(fmt::runtime(damage), fact.rows));
    std::set<std::string> laws;
    for (const Violation& one : check_fused_fact(fact, fact.tallies(), "F"))
      laws.emplace(name_of(one.law));
    return laws;
  }

 private:
  SqlFact side(const Levels& keys, const Levels& measures) {
    Table<Code> rows{{{"k", {}}, {"m", {}}}};
    for (std::size_t i = 0; i < keys.size(); ++i) {
      rows["k"].push_back(dictionary_.intern(keys[i]));
      rows["m"].push_back(dictionary_.intern(measures[i]));
    }
    return {upload(rows, dictionary_, server_), {"k", "m"}, {"k"}};
  }

  Dictionary dictionary_;
  Engines engines_;
  PostgresqlEngine& server_ = engines_.postgresql(database());
};

TEST_F(OnEnginesTheLaws, HoldOfTheResultAsItIs) {
  for (const OnConflict policy : conflict_policies)
    EXPECT_THAT(broken_by("TABLE {0}", policy), IsEmpty());
}

TEST_F(OnEnginesTheLaws, FindALostAnAddedOrAChangedRow) {
  EXPECT_THAT(broken_by("DELETE FROM {0} WHERE c1 = 'b'"),
              testing::IsSupersetOf({"row-count", "value-count", "totals-kept"}));
  EXPECT_THAT(broken_by("INSERT INTO {0} SELECT * FROM {0} WHERE c1 = 'c'"),
              ElementsAre("row-count", "value-count"));
  EXPECT_THAT(broken_by("UPDATE {0} SET c1 = 'B' WHERE c1 = 'b'"), ElementsAre("row-count"));
  EXPECT_THAT(broken_by("UPDATE {0} SET c2 = 'y' WHERE c1 = 'c'"), ElementsAre("values-kept"));
  EXPECT_THAT(broken_by("UPDATE {0} SET c2 = '7' WHERE c1 = 'a'"),
              ElementsAre("totals-kept", "values-kept"));
  EXPECT_THAT(
      broken_by("UPDATE {0} SET c2 = '8.00000000000000000001' WHERE c1 = 'a'", OnConflict::sum),
      ElementsAre("totals-kept", "values-kept"));
}

// Each leaves every value and count as they should be for the rows that it says have fused.
TEST_F(OnEnginesTheLaws, FindTheWrongRowsFused) {
  const std::string part =
      "WITH parted AS (UPDATE {0} SET rn = NULL, r2 = NULL WHERE rn = {1}) "
      "INSERT INTO {0} SELECT NULL, rn, repeats, c1, NULL, r2, r2 FROM {0} WHERE rn = {1}";
  const auto parted = [&](int right) { return fmt::format(fmt::runtime(part), "{0}", right); };
  const auto joined = [](int left, int right) {
    return fmt::format(
        "WITH gone AS (DELETE FROM {{0}} WHERE rn = {1} RETURNING r2) "
        "UPDATE {{0}} SET rn = {1}, r2 = (TABLE gone) WHERE ln = {0}",
        left, right);
  };
  for (const std::string& damage : {parted(1), parted(3), joined(5, 4), joined(6, 5),
                                    std::string("UPDATE {0} SET ln = 7 - ln WHERE ln IN (3, 4)")}) {
    EXPECT_THAT(broken_by(damage), ElementsAre("row-count")) << damage;
  }
}

}  // namespace
}  // namespace starmerge
