#include "proptests/generators/star_pairs.hpp"
#include "proptests/tests/helpers/scenes.hpp"
#include "tools/tables/warehouses/inline_warehouse.hpp"

namespace starmerge {
namespace {

using Failure = Scene;

TEST_F(Failure, NamesTheLawTheCellAndWhy) {
  Counterexample one = failure();
  EXPECT_EQ(to_json(one)["violations"][0]["law"], "completed-supported");
  one.violations = {*std::ranges::find(one.violations, Law::completed_supported, &Violation::law)};
  one.replay = "starmerge fuzz --seed 1";
  EXPECT_EQ(format_counterexample(one), "A case\n  completed-supported is broken. It says: " +
                                            std::string(statement_of(Law::completed_supported)) +
                                            "\n    id: " + one.violations[0].what + R"(
      actual id, row 4 (id '4'): country is 'France'
      right id, row 1 (id '4'): has no country
      expected id, row 4 (id '4'): country is empty
      left id, row 1 (id '1', city 'Paris'): country is 'France'
      left id, row 2 (id '2', city 'Paris'): country is 'USA'
  Replay: starmerge fuzz --seed 1
)");
  const Json json = to_json(one)["violations"][0];
  EXPECT_EQ(json["law"], "completed-supported");
  EXPECT_EQ(json["witnesses"][0].dump(),
            R"({"side":"actual","table":"id","row":4,)"
            R"("key":{"id":"4"},"column":"country","value":"France"})");
  EXPECT_EQ(json["related"].size(), 3);
}

TEST_F(Failure, ShowsTheRowsThatRefuteAnOrder) {
  Counterexample one = failure();
  const Witness table{Side::merged, TableKind::dimension, "id"};
  one.violations = {{Law::order_justified, "id", "not borne out", {table}, {"country", "city"}}};
  EXPECT_THAT(format_counterexample(one),
              HasSubstr("left id, row 3 (id '3', country 'France'): city is 'Lyon'"));
}

TEST_F(Failure, SavesAFixtureThatReadsBack) {
  options.min_support = 3;
  Counterexample one = failure();
  const ReportFiles files = write_report(folder.path() / "a" / "b", {one});
  ASSERT_TRUE(files.fixture);
  const Json json = read_json(*files.fixture);
  for (const auto& [key, side] :
       {std::pair{"left", &left}, {"right", &right}, {"expected", &*one.expected}}) {
    EXPECT_EQ(warehouse_from_json(json[key], dictionary, Purpose::input, key), *side);
  }
  EXPECT_EQ(json["options"]["min_support"], 3);
  one.refused = true;
  EXPECT_EQ(to_fixture(one)["refused"], true);
  EXPECT_FALSE(to_fixture(one).contains("expected"));
}

TEST_F(Failure, ShowsOnlyTheRelatedRowsOfALargeInput) {
  auto& columns = left.dimensions[0].table.columns;
  for (auto& column : columns) {
    std::vector<Code> filler(20'000, dictionary.intern("Filler"));
    for (std::size_t row = 0; column.name == "id" && row < filler.size(); ++row) {
      filler[row] = dictionary.intern(std::to_string(row + 10));
    }
    column.cells.insert(column.cells.begin(), filler.begin(), filler.end());
  }
  EXPECT_FALSE(write_report(folder.path(), {failure()}).fixture);
  const std::string page = folder.read("report.html");
  EXPECT_THAT(page, HasSubstr("Showing 2 of 20,003 rows"));
  EXPECT_THAT(page, HasSubstr(">USA<"));
  EXPECT_THAT(page, Not(HasSubstr("Filler")));
}

TEST_F(Failure, KeepsTheOffendingColumnOfAWideTable) {
  for (int i = 0; i < 300; ++i) left.dimensions[0].table.add("extra" + std::to_string(i));
  std::ranges::reverse(left.dimensions[0].table.columns);
  const std::string page = counterexample_page({failure()}, false);
  EXPECT_THAT(page, HasSubstr("Showing 6 of 303 columns"));
  EXPECT_EQ(occurrences(page, "<td class='offending'>"), 1);
}

TEST_F(Failure, ShowsACrashThatHasNoTables) {
  const Counterexample crash{.title = "case 7",
                             .detail = "exit 1\n\x1b[2J<b>\n" + std::string(99, '\n')};
  const std::string brief = format_counterexample(crash);
  EXPECT_THAT(brief, testing::StartsWith("case 7\n  exit 1\n  \\u001b[2J<b>\n"));
  EXPECT_LT(occurrences(brief, "\n"), 20);
  write_report(folder.path(), {failure()});
  EXPECT_FALSE(write_report(folder.path(), {crash, failure()}).fixture);
  EXPECT_FALSE(exists(folder.path() / "counterexample.json"));
  EXPECT_THAT(folder.read("report.html"), HasSubstr("<pre>exit 1\n\\u001b[2J&lt;b&gt;"));
}

TEST_F(Failure, SurvivesWitnessesAndLinksThatLeadNowhere) {
  Counterexample one = failure();
  one.actual = star("id m | 1 5");
  one.actual->dimensions.clear();
  one.violations.push_back(
      {Law::shape, "F", "odd", {{Side::merged, TableKind::fact, "F", 9, "x"}}});
  EXPECT_THAT(counterexample_page({one}, false), HasSubstr("No such table"));
  EXPECT_EQ(to_json(one)["violations"].size(), one.violations.size());
}

TEST_F(Failure, MarksSomethingForEveryFault) {
  const OnlyPath without_dot(folder.path());
  for (const Fault fault : all_faults) {
    SCOPED_TRACE(name_of(fault));
    Counterexample one;
    for (std::uint64_t seed = 0; seed < 2000 && one.violations.empty(); ++seed) {
      const StarPair pair = star_pairs({.extensions = true})(rc::Random(seed), 60).value();
      one = judged({"A case", pair.dictionary, pair.left, pair.right, pair.options}, fault,
                   *pair.dictionary);
    }
    ASSERT_THAT(one.violations, Not(IsEmpty()));
    const std::string page = counterexample_page({one}, false);
    const std::size_t tables = page.find("<section>");
    ASSERT_NE(tables, std::string::npos);
    EXPECT_LT(page.find("title='offending'", tables), page.find("class='legend'"));
  }
}

TEST_F(Failure, ClearsItsOwnReportButNoInput) {
  const auto fixture = *write_report(folder.path(), {failure()}).fixture;
  const std::string saved = folder.read("counterexample.json");
  options.min_support = 5;
  write_report(folder.path(), {failure()}, {fixture});
  clear_report(folder.path(), {fixture});
  EXPECT_EQ(folder.read("counterexample.json"), saved);
  EXPECT_FALSE(exists(folder.path() / "report.html"));
  clear_report(folder.path());
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST_F(Failure, LeavesOtherFilesAlone) {
  const MergeRun& merged = run();
  const std::string page = merge_page(merged, summarize(merged));
  for (const auto& [name, text] :
       {std::pair{"a/report.html", page}, {"b/counterexample.json", "{}"}}) {
    const auto file = folder.write(name, text);
    EXPECT_THAT([&] { write_report(file.parent_path(), {failure()}); },
                refuses_with("not from an earlier"));
    EXPECT_THAT([&] { require_report_folder(file / "below"); }, refuses_with("is not a folder"));
    clear_report(file.parent_path());
    EXPECT_EQ(folder.read(name), text);
  }
  require_report_folder(folder.path() / "new" / "deeper");
  EXPECT_FALSE(exists(folder.path() / "new"));
}

}  // namespace
}  // namespace starmerge
