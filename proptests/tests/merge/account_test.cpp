#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"
#include "tools/merge/account/read_back.hpp"
#include "tools/merge/account/warrants.hpp"
#include "tools/merge/schedule.hpp"
#include "tools/tables/sqlite/database.hpp"
#include "tools/tables/sqlite/sqlite_format.hpp"
#include "tools/tables/warehouses/write_warehouse.hpp"

namespace starmerge {
namespace {

using testing::Contains;

/// Each test plants a fault in one stage. Those before the merge leave all laws whole.
class PlantedFault : public TwoSides {
 protected:
  PlantedFault() {
    dimension("l", "Client", "no mail town limit | 1 ann Oban 10 | 2 bob Ayr 20", "",
              R"({"business_key": "mail"})");
    dimension("r", "Client", "no mail town boss | 1 bob Troon 2 | 2 cy OBAN 1", "",
              R"({"references": {"boss": "Client"}})");
    fact("l", "Sales", "no>Client #day units | 1 mon 4 | 2 mon 5");
    fact("r", "Sales", "no>Client #day units tax | 1 mon 6 1 | 2 tue -4 2 | 2 wed 7 3");
  }

  using Fault = std::function<void(MergeStep&)>;

  std::vector<std::string> faults(const Fault& in_applying, const Fault& after_the_laws = {}) {
    const PairRequest request{folder.path() / "l", folder.path() / "r", {}, "auto", {}};
    Schedule steps(request, {}, intake);
    MergeStep step = steps.next();
    if (in_applying) in_applying(step);
    step.run =
        merge_as_planned(step.plan, merge_dimensions_of(step.plan, {}), intake.store(), texts);
    EXPECT_THAT(check_run(*step.run, texts).violations, IsEmpty());
    const auto merged = step.run->merged.dimensions;
    take_result(step, texts);
    if (after_the_laws) after_the_laws(step);
    return account_of(step, step.run->log, merged, step.result.warehouse, texts).faults;
  }

  Fault replacing_in_sales(std::size_t column, const std::string& from, const std::string& to) {
    return [=, this](MergeStep& step) {
      SharedRows& rows = step.plan.right_rows.at(0);
      rows = rows->replaced(column, {{texts.intern(from), texts.intern(to)}});
    };
  }

  static Table<Code>& right_clients(MergeStep& step) { return step.plan.right.dimensions[0].table; }
  static Table<Code>& shown_clients(MergeStep& step) {
    return step.result.warehouse.dimensions[0].table;
  }

  Intake intake;
  Dictionary& texts = *intake.dictionary;
};

TEST_F(PlantedFault, NoneIsFoundWhereThereIsNone) { EXPECT_THAT(faults({}), IsEmpty()); }

TEST_F(PlantedFault, ARefundBecomesASale) {
  EXPECT_THAT(faults(replacing_in_sales(2, "-4", "4")), ElementsAre(HasSubstr("'-4' became '4'")));
}

TEST_F(PlantedFault, AReadingChangesANumber) {
  const Matching matching{.spellings = {{{"units"}, {"units"}, "text"}}};
  const SpellingWarrant warrant(matching, {false, "Sales", "units"});
  EXPECT_TRUE(warrant.covers("'4", "4"));
  EXPECT_FALSE(warrant.covers("(4)", "4"));
  EXPECT_FALSE(warrant.covers(".4", "4"));
  EXPECT_TRUE(keeps_its_number(Respelling::number, "(1.234,50 €)", "-1234.50"));
  EXPECT_FALSE(keeps_its_number(Respelling::number, "'-4", "4"));
  EXPECT_FALSE(keeps_its_number(Respelling::rounded, "3.31", "3.3"));
}

TEST_F(PlantedFault, SalesGoToAnotherClient) {
  EXPECT_THAT(faults(replacing_in_sales(0, "3", "1")),
              ElementsAre(HasSubstr("not the same member")));
}

TEST_F(PlantedFault, SalesAreNotRepointed) {
  EXPECT_THAT(faults([](MergeStep& step) { step.plan.right_rows = step.right.source.fact_rows; }),
              ElementsAre(HasSubstr("not the same member")));
}

TEST_F(PlantedFault, AReferenceIsNotRepointed) {
  EXPECT_THAT(faults([](MergeStep& step) {
                right_clients(step)["boss"] =
                    step.right.source.warehouse.dimensions[0].table["boss"];
              }),
              ElementsAre(HasSubstr("column 'boss'")));
}

TEST_F(PlantedFault, AMemberIsLost) {
  EXPECT_THAT(faults([](MergeStep& step) {
                for (auto& column : right_clients(step).columns) column.cells.pop_back();
              }),
              Contains(HasSubstr("not given all its rows")));
}

TEST_F(PlantedFault, AFactIsLost) {
  EXPECT_THAT(faults([](MergeStep& step) { step.plan.right.facts.clear(); }),
              ElementsAre(HasSubstr("r, 'Sales'")));
}

TEST_F(PlantedFault, ACellIsEmptied) {
  EXPECT_THAT(faults([](MergeStep& step) { right_clients(step)["town"][1] = {}; }),
              ElementsAre(HasSubstr("column 'town'")));
}

TEST_F(PlantedFault, TwoColumnsAreCrossed) {
  EXPECT_THAT(faults([](MergeStep& step) {
                auto& columns = step.plan.right.facts[0].table.columns;
                std::swap(columns[2].name, columns[3].name);
              }),
              Contains(HasSubstr("nothing matches it with 'tax'")));
}

TEST_F(PlantedFault, ACellChangesAfterTheLaws) {
  EXPECT_THAT(
      faults({}, [&](MergeStep& step) { shown_clients(step)["limit"][0] = texts.intern("11"); }),
      ElementsAre(HasSubstr("'10' of the member '1' is neither in the result")));
}

TEST_F(PlantedFault, ASourceIsForgotten) {
  EXPECT_THAT(
      faults({},
             [&](MergeStep& step) { shown_clients(step)[sources_column][1] = texts.intern("l"); }),
      ElementsAre(HasSubstr("does not name this input")));
}

TEST_F(PlantedFault, ALinkIsDropped) {
  EXPECT_THAT(faults({}, [](MergeStep& step) { step.result.warehouse.facts[0].links.clear(); }),
              Contains(HasSubstr("all its columns and links")));
}

TEST_F(PlantedFault, AMembersConflictIsNotLogged) {
  EXPECT_THAT(faults({}, [](MergeStep& step) { step.run->log.fusions[0].conflicts.clear(); }),
              ElementsAre(HasSubstr("'Troon'")));
}

TEST_F(PlantedFault, AFactsConflictIsNotLogged) {
  const PairRequest request{folder.path() / "l", folder.path() / "r", {}, "auto", {}};
  Schedule steps(request, {}, intake);
  MergeStep step = steps.next();
  steps.run(step);
  EXPECT_TRUE(check_run(*step.run, texts).is_balanced());
  step.run->right.facts[0].table["units"][0] = texts.intern("8");
  EXPECT_THAT(*check_run(*step.run, texts).imbalances,
              ElementsAre(HasSubstr("the conflict log lacks 1")));
}

TEST_F(PlantedFault, InWriting) {
  const Source meant = read_warehouse(folder.path() / "l", texts, Purpose::input);
  const auto faults_in = [&](const std::string& path) {
    return faults_in_written(folder.path() / path, meant, {{}}, texts, intake.engines);
  };
  for (const auto& [file, from, to, fault] : std::vector<std::array<std::string, 4>>{
           {"Sales.csv", "mon,5", "mon,50", "row 2 has '50' in 'units', and not '5'"},
           {"Sales.csv", "2,mon,5\n", "", "it has 1 row, and not 2"},
           {"Sales.csv", "mon,4", "\"mon,4", "quote"},
           {"Client.csv", "Ayr", "Oban", "row 2 has 'Oban'"},
           {"Client.csv", "Oban", "", "row 1 has '' in 'town'"},
           {"Client.csv", "town,limit", "limit,town", "other columns"},
           {"warehouse.json", "[\"units\"]", "[]", "the written description"}}) {
    write_warehouse(meant.warehouse, texts, folder.path() / "written");
    EXPECT_THAT(faults_in("written"), IsEmpty());
    edit("written/" + file, from, to);
    EXPECT_THAT(faults_in("written"), ElementsAre(HasSubstr(fault)));
  }
  write_warehouse(meant.warehouse, texts, folder.path() / "w.db", {}, sqlite_format());
  EXPECT_THAT(faults_in("w.db"), IsEmpty());
  Database(folder.path() / "w.db", Database::Access::create)
      .execute("UPDATE Sales SET units = -units");
  EXPECT_THAT(faults_in("w.db"), ElementsAre(HasSubstr("'-4' in 'units'")));
}

TEST_F(PlantedFault, InWritingRowsThatAnEngineHolds) {
  Source meant = read_warehouse(folder.path() / "l", texts, Purpose::input);
  write_warehouse(meant.warehouse, texts, folder.path() / "written");
  meant.warehouse.facts[0] = without_rows(meant.warehouse.facts[0]);
  const auto faults_with = [&](std::size_t rows, const char* total) {
    const FactStatistics held{.rows = {.merged = rows},
                              .columns = {{.name = "units", .totals = {.merged = total}}}};
    return faults_in_written(folder.path() / "written", meant, {held}, texts, intake.engines);
  };
  EXPECT_THAT(faults_with(2, "9"), IsEmpty());
  EXPECT_THAT(faults_with(3, "9"), ElementsAre(HasSubstr("2 rows")));
  EXPECT_THAT(faults_with(2, "8"), ElementsAre(HasSubstr("another total")));
}

TEST_F(PlantedFault, CheckGivesTheAccountToo) {
  merge();
  ASSERT_EQ(run("check l r out --json"), 0);
  EXPECT_EQ(printed_json()["account"]["balances"], true);
  edit("out/Client.csv", "ann,Oban,10", "ann,Oban,1");
  EXPECT_EQ(run("check l r out --json"), 1);
  EXPECT_THAT(printed_json()["account"]["faults"].dump(), HasSubstr("'limit'"));
}

}  // namespace
}  // namespace starmerge
