// Each checker on a right result that was spoilt in one way.
#include "invariants/check_laws.hpp"
#include "invariants/equivalence.hpp"
#include "proptests/tests/helpers/sketch.hpp"

namespace starmerge {
namespace {

class Checkers : public Sketch {
 protected:
  void SetUp() override { ASSERT_THAT(broken(), testing::IsEmpty()); }

  std::set<Law> broken() {
    std::set<Law> laws;
    for (const auto& one : check_laws(left, right, result, options, numbers)) laws.insert(one.law);
    return laws;
  }

  /// The first place that the law's first violation shows.
  Witness witness(Law law) {
    return check_law(law, trace(left, right, result, options, numbers), numbers)
        .at(0)
        .witnesses.at(0);
  }

  static Witness in_dimension(Row row, const Attribute& column = {}) {
    return {Side::merged, TableKind::dimension, "id", row, column};
  }

  void set_members(const std::string& rows) { result.dimensions[0].table = table(rows); }
  void set_facts(const std::string& rows) { result.facts[0].table = table(rows); }

  std::vector<std::string> differences_found() {
    std::vector<std::string> all;
    for (const auto& one : differences(expected, result, numbers)) all.push_back(one.what);
    return all;
  }

  Warehouse<Code> left{
      "L", {dimension("id a b", "id a b | 1 x p | 2 y q")}, {fact("id m | 1 1 | 2 2")}};
  Warehouse<Code> right{"R", {dimension("id a", "id a | 3 x | 4 z")}, {fact("id m | 1 1.0 | 3 4")}};
  Options options;
  Warehouse<Code> expected{"M",
                           {dimension("id a b | id a", "id a b | 1 x p | 2 y q | 3 x p | 4 z -")},
                           {fact("id m | 1 1 | 2 2 | 3 4")}};
  Warehouse<Code> result = expected;
};

using testing::ElementsAre;

TEST_F(Checkers, IgnoreOrderNamesAndNumberSpelling) {
  set_members("b id a | - 4 z | p 3 x | q 2 y | p 1 x");
  set_facts("m id | 4E0 3 | 2 2 | 1.00 1");
  result.dimensions[0].name = result.facts[0].links[0].dimension = "Other";
  result.facts[0].name = "Else";
  std::ranges::reverse(result.dimensions[0].hierarchies);
  EXPECT_THAT(broken(), testing::IsEmpty());
  EXPECT_THAT(differences_found(), testing::IsEmpty());
}

TEST_F(Checkers, TellFactsApartThatDifferOnlyInNamesOrListedMeasures) {
  expected.facts.resize(3, expected.facts[0]);
  expected.facts[1].name = "Renamed";
  expected.facts[1].links[0].column = expected.facts[1].table.columns[0].name = "key";
  expected.facts[2].name = "Unlisted";
  expected.facts[2].measures.clear();
  result.facts.assign(expected.facts.rbegin(), expected.facts.rend());
  EXPECT_THAT(differences_found(), testing::IsEmpty());
}

TEST_F(Checkers, SchemaKept) {
  result.facts[0].measures.clear();
  EXPECT_THAT(broken(), ElementsAre(Law::schema_kept));
  EXPECT_THAT(differences_found(), ElementsAre("the listed measure m is missing"));
  set_facts("id | 1 | 2 | 3");
  EXPECT_EQ(witness(Law::schema_kept), (Witness{Side::left, TableKind::fact, "F", no_row, "m"}));
  result = {};
  EXPECT_THAT(broken(), ElementsAre(Law::schema_kept, Law::links_kept, Law::shape));
  EXPECT_THAT(differences_found(), ElementsAre("it is missing", "it is missing"));
}

TEST_F(Checkers, OrderKept) {
  left.dimensions[0].weak.insert({"a", "b"});
  EXPECT_THAT(broken(), ElementsAre(Law::order_kept));
}

TEST_F(Checkers, OrderJustified) {
  options.keep_hierarchies = true;
  for (const Levels& levels : lines("a b | id a id | id a c | id b a")) {
    result.dimensions[0].hierarchies.resize(2);
    result.dimensions[0].hierarchies.push_back({"bad", levels});
    EXPECT_THAT(broken(), ElementsAre(Law::order_justified)) << to_string(levels);
  }
  result = expected;
  result.dimensions[0].weak.insert({"a", "b"});
  EXPECT_THAT(broken(), ElementsAre(Law::order_justified));
}

TEST_F(Checkers, RowCount) {
  set_members("id a b | 1 x p | 2 y q | 3 x p | 4 z - | 3 x p");
  EXPECT_THAT(broken(), ElementsAre(Law::row_count, Law::value_count));
  EXPECT_EQ(witness(Law::row_count), in_dimension(4));
  EXPECT_THAT(differences_found(), ElementsAre("a row is not expected"));
}

TEST_F(Checkers, RowCountAsksForTheKeysAndNotOnlyTheirNumber) {
  set_facts("id m | 1 1 | 2 2 | 4 4");
  EXPECT_THAT(broken(), ElementsAre(Law::row_count));
  EXPECT_EQ(witness(Law::row_count), (Witness{Side::right, TableKind::fact, "F", 1}));
}

TEST_F(Checkers, ValuesKept) {
  set_members("id a b | 1 x p | 2 y r | 3 x p | 4 z -");
  EXPECT_THAT(broken(), ElementsAre(Law::values_kept));
  EXPECT_EQ(witness(Law::values_kept), in_dimension(1, "b"));
}

TEST_F(Checkers, TotalsKeptToTheLastDigit) {
  set_facts("id m | 1 1 | 2 2.0000000000000000000000001 | 3 4");
  EXPECT_THAT(broken(), ElementsAre(Law::values_kept, Law::totals_kept));
}

TEST_F(Checkers, CompletedSupportedAndConsistent) {
  set_members("id a b | 1 x p | 2 y q | 3 x q | 4 z -");
  EXPECT_THAT(broken(), ElementsAre(Law::completed_supported, Law::completed_consistent));
  EXPECT_EQ(witness(Law::completed_supported), in_dimension(2, "b"));
}

TEST_F(Checkers, CompletedCellsDoNotSupportEachOther) {
  right.dimensions[0] = dimension("id a", "id a | 3 z | 4 z");
  set_members("id a b | 1 x p | 2 y q | 3 z r | 4 z r");
  EXPECT_THAT(broken(), testing::Contains(Law::completed_supported));
}

TEST_F(Checkers, NothingCompletesAFact) {
  set_facts("id m n | 1 1 - | 2 2 0 | 3 4 -");
  EXPECT_THAT(broken(), ElementsAre(Law::completed_supported, Law::shape));
  EXPECT_THAT(differences_found(), ElementsAre("the column 'n' is not expected"));
}

TEST_F(Checkers, CompletedMaximal) {
  set_members("id a b | 1 x p | 2 y q | 3 x - | 4 z -");
  EXPECT_THAT(broken(), ElementsAre(Law::completed_maximal));
  EXPECT_EQ(witness(Law::completed_maximal), in_dimension(2, "b"));
}

TEST_F(Checkers, LinksKept) {
  set_members("id a b | 1 x p | 3 x p | 4 z -");
  EXPECT_EQ(witness(Law::links_kept), (Witness{Side::left, TableKind::fact, "F", 1, "id"}));
}

TEST_F(Checkers, Shape) {
  result.dimensions.push_back(dimension("", "day"));
  EXPECT_THAT(broken(), ElementsAre(Law::shape));
  EXPECT_THAT(differences_found(), ElementsAre("it is not expected"));
}

TEST_F(Checkers, Pruned) {
  set_members("id a b c | 1 x p - | 2 y q - | 3 x p - | 4 z - -");
  EXPECT_THAT(broken(), ElementsAre(Law::shape, Law::pruned));
}

TEST_F(Checkers, KeepOnlyTheFirstViolations) {
  for (auto& column : result.facts[0].table.columns) column.cells.resize(100);
  const auto traced = trace(left, right, result, options, numbers);
  EXPECT_EQ(check_law(Law::row_count, traced, numbers).size(), max_violations);
  EXPECT_THROW(check_law(Law::row_order, traced, numbers), std::invalid_argument);
}

TEST(Laws, HaveNamesAndStatements) {
  std::set<std::string_view> names;
  for (const Law law : single_run_laws) {
    EXPECT_TRUE(names.insert(name_of(law)).second);
    EXPECT_TRUE(statement_of(law).ends_with('.'));
  }
  EXPECT_EQ(name_of(Law::row_order), "row-order");
  EXPECT_EQ(name_of(Side::expected), "expected");
}

}  // namespace
}  // namespace starmerge
