#include <sstream>

#include <fmt/format.h>

#include "proptests/tests/commands/program.hpp"

namespace starmerge {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class Several : public Program {
 protected:
  Several() {
    places("towns", "id,city\np1,Oban\np2,Oban\n");
    places("coast", "id,city,county\np1,Oban,Argyll\n");
    places("hills", "id,city,county\np2,Oban,Lorne\n");
  }

  /// One dimension, whose columns are its hierarchy.
  void places(const std::string& name, const std::string& table) const {
    Json levels = Json::array();
    std::istringstream header(table.substr(0, table.find('\n')));
    for (std::string level; std::getline(header, level, ',');) levels.push_back(level);
    folder.write(name + "/place.csv", table);
    folder.write(name + "/warehouse.json",
                 R"({"format": 1, "dimensions": [{"name": "Place", "id": "id",
                     "table": "place.csv", "hierarchies": [{"levels": )" +
                     levels.dump() + "}]}]}");
  }

  void shop(const std::string& name, const std::string& clients, const std::string& sales,
            bool declares_key = false) const {
    folder.write(name + "/client.csv", "no,mail\n" + clients);
    folder.write(name + "/sales.csv", "no,day,units\n" + sales);
    folder.write(name + "/warehouse.json",
                 fmt::format(R"({{"format": 1,
      "dimensions": [{{"name": "Client", "id": "no", "table": "client.csv"{}}}],
      "facts": [{{"name": "Sales", "table": "sales.csv", "degenerate": ["day"],
        "links": [{{"column": "no", "dimension": "Client"}}], "measures": ["units"]}}]}})",
                             declares_key ? R"(, "business_key": "mail")" : ""));
  }

  /// Each numbers its own clients, and only the first and third say so.
  void four_shops() const {
    shop("a", "1,ann\n2,bob\n", "1,mon,1\n2,mon,2\n", true);
    shop("b", "1,bob\n2,cy\n3,\n", "1,mon,2\n2,tue,3\n3,tue,9\n");
    shop("c", "1,di\n", "1,wed,4\n", true);
    shop("d", "1,cy\n2,di\n", "2,wed,4\n1,tue,5\n");
  }

  void merge(const std::string& arguments) {
    ASSERT_EQ(run("merge --force --no-strict --no-cautious " + arguments), 0) << err;
  }

  void expect_four_shops(const std::string& flags) {
    four_shops();
    merge("a b c d -o out" + flags);
    EXPECT_THAT(out, AllOf(HasSubstr("Merged 4 inputs"), HasSubstr("a to b + c to d"),
                           HasSubstr("1 conflict."), HasSubstr("laws hold")));
    EXPECT_EQ(folder.read("out/Client.csv"),
              "no,mail,_sources\n1,ann,a\n2,bob,a+b\n4,cy,b+d\n3,,b\n5,di,c+d\n");
    EXPECT_THAT(folder.read("out/Sales.csv"),
                AllOf(HasSubstr("\n1,mon,1,a\n"), HasSubstr("\n4,tue,3,b+d\n"),
                      HasSubstr("\n5,wed,4,c+d\n")));
    EXPECT_EQ(folder.read("out/conflicts.jsonl"),
              R"({"table":"Sales","key":{"no":"4","day":"tue"},"column":"units","left":"3",)"
              R"("right":"5","kept":"left","left_source":"b","right_source":"d","step":3})"
              "\n");
    EXPECT_THAT(folder.read("out/history.jsonl"), HasSubstr(R"("ids":["1","2"],"now":["4","5"])"));
    EXPECT_EQ(run("check a b c d out --exact"), 0) << out << err;
  }
};

TEST_F(Several, AGivenValueWinsInEveryOrder) {
  std::array<std::string, 3> order{"coast", "hills", "towns"};
  do {
    merge(fmt::format("{} {} {} -o once", order[0], order[1], order[2]));
    merge(fmt::format("{} {} -o half", order[0], order[1]));
    merge("half " + order[2] + " -o twice");
    for (const std::string result : {"once", "twice"}) {
      EXPECT_THAT(folder.read(result + "/Place.csv"),
                  AllOf(HasSubstr("p1,Oban,Argyll"), HasSubstr("p2,Oban,Lorne")));
      EXPECT_EQ(folder.read(result + "/conflicts.jsonl"), "");
    }
  } while (std::ranges::next_permutation(order).found);
}

TEST_F(Several, ADatabaseRemembersToo) {
  merge("towns coast -o half.sqlite");
  merge("half.sqlite hills -o out");
  EXPECT_THAT(folder.read("out/Place.csv"), HasSubstr("p2,Oban,Lorne"));
}

TEST_F(Several, AnEditedCellCountsAsGiven) {
  merge("towns coast -o half");
  edit("half/Place.csv", "p2,Oban,Argyll", "p2,Oban,Bute");
  merge("half hills -o out");
  EXPECT_THAT(folder.read("out/Place.csv"), HasSubstr("p2,Oban,Bute"));
  EXPECT_THAT(folder.read("out/conflicts.jsonl"), HasSubstr("Lorne"));
}

TEST_F(Several, ACompletedCellGoesWhenGivenRowsContradictIt) {
  places("isles", "id,city,county\np3,Oban,Lorne\n");
  merge("towns coast -o half");
  std::filesystem::remove(folder.path() / "half/history.jsonl");  // As in earlier releases.
  merge("half isles -o out");
  EXPECT_THAT(folder.read("out/Place.csv"), HasSubstr("p2,Oban,,"));
  EXPECT_EQ(run("check half isles out --exact"), 0) << out << err;
}

TEST_F(Several, ACompletedCellGoesWithItsDonor) {
  places("more", "id,city\np3,Oban\n");
  merge("towns coast -o half");
  edit("half/Place.csv", "p1,Oban,Argyll,towns+coast\n", "");
  merge("half more -o out");
  EXPECT_EQ(without_sources("out/Place.csv"), "id,city,county\np2,Oban,\np3,Oban,\n");
  EXPECT_EQ(run("check half more out --exact"), 0) << out << err;
}

TEST_F(Several, CompletedCellsOfTwoResultsPutNoCityInTwoCounties) {
  places("isles", "id,city\np3,Oban\n");
  places("glens", "id,city,county\np4,Oban,Lorne\n");
  places("moved", "id,city,county\np1,Ayr,Ayrshire\np4,Perth,Perthshire\n");
  merge("towns coast -o one");
  merge("isles glens -o two");
  merge("moved one two -o out --matching exact");
  EXPECT_THAT(folder.read("out/Place.csv"), AllOf(HasSubstr("p2,Oban,,"), HasSubstr("p3,Oban,,")));
}

TEST_F(Several, AResultRemembersWhenPackedOrUnderAnotherDescription) {
  merge("towns coast -o half");
  std::filesystem::copy(folder.path() / "half/warehouse.json", folder.path() / "half/mine.json");
  ASSERT_EQ(run("--version", "python3 -m zipfile -c half.zip half &&"), 0);
  for (const std::string result : {"half.zip", "half/mine.json"}) {
    merge(result + " hills -o out");
    EXPECT_THAT(folder.read("out/Place.csv"), HasSubstr("p2,Oban,Lorne,towns+hills"));
  }
}

TEST_F(Several, ADamagedLogIsRefusedWithItsLine) {
  merge("towns coast -o half");
  edit("half/completions.jsonl", "}", "");
  EXPECT_EQ(run("merge half hills -o out"), 2);
  EXPECT_THAT(err, AllOf(HasSubstr("completions.jsonl, line 1"), HasSubstr("Restore")));
}

TEST_F(Several, MembersNameTheirSources) {
  places("glens", "id,city,county\np1,Oban,Cowal\n");
  merge("towns coast glens -o out");
  EXPECT_THAT(folder.read("out/conflicts.jsonl"),
              HasSubstr(R"("left_source":"coast","right_source":"glens")"));
  EXPECT_THAT(folder.read("out/completions.jsonl"), HasSubstr(R"("source":"coast")"));
  EXPECT_EQ(run("merge towns coast glens -o none --on-conflict fail"), 1);
  EXPECT_THAT(err, HasSubstr("the right is glens"));
  EXPECT_FALSE(exists("none"));
}

TEST_F(Several, FactsNameTheirSources) { expect_four_shops(""); }

TEST_F(Several, AResultRemembersItsKeysAndTheIdsOfItsSources) {
  four_shops();
  merge("a b -o ab");
  merge("ab d -o abd");
  EXPECT_THAT(without_sources("abd/Client.csv"), testing::EndsWith("\n4,cy,2\n3,,3\n5,di,\n"));
  // The client without a mail address has only its earlier id to go by.
  merge("abd b -o again");
  for (const std::string table : {"/Client.csv", "/Sales.csv"})
    EXPECT_EQ(folder.read("again" + table), folder.read("abd" + table));
}

TEST_F(Several, AGuessedKeyLapsesWhereItWouldPairStrangers) {
  places("stranger", "id,city,county,land\np9,Oban,Otago,Aotearoa\n");
  places("known", "id,city,county,land\np1,Oban,Argyll,Alba\n");
  for (const bool is_guessed : {true, false}) {
    folder.write(
        "known/history.jsonl",
        Json{{"table", "Place"}, {"matched_on", {"city"}}, {"guessed", is_guessed}}.dump());
    merge("known stranger -o out --matching exact");
    EXPECT_EQ(folder.read("out/Place.csv").find("Otago") != std::string::npos, is_guessed);
  }
}

TEST_F(Several, OneMatchingFileHasEveryStep) {
  four_shops();
  ASSERT_EQ(run("match a b c d -o steps.json"), 0) << err;
  merge("a b c d -o auto");
  merge("a b c d -o listed --matching steps.json");
  EXPECT_EQ(folder.read("listed/Sales.csv"), folder.read("auto/Sales.csv"));

  Json file = read_json(folder.path() / "steps.json");
  file["steps"][2]["matching"]["facts"].push_back(
      {{"left", "Sales"}, {"right", "Sales"}, {"apart", "all rows"}});
  folder.write("steps.json", file.dump());
  merge("a b c d -o apart --matching steps.json");
  EXPECT_EQ(folder.read("apart/conflicts.jsonl"), "");
  EXPECT_EQ(run("merge a b c -o none --matching steps.json"), 2);
  EXPECT_THAT(err, HasSubstr("another number of inputs"));
  EXPECT_EQ(run("check a b c d apart"), 1);
}

TEST_F(Several, NeighboursWithNothingInCommonWait) {
  four_shops();
  folder.write("both/warehouse.json", R"({"format": 1, "dimensions": [
      {"name": "Client", "id": "no", "table": "../a/client.csv"},
      {"name": "Place", "id": "id", "table": "../towns/place.csv"}]})");
  merge("both a coast c -o out --matching exact");
  EXPECT_THAT(out, HasSubstr("both to coast + c"));
}

using OnEnginesSeveral = Several;

TEST_F(OnEnginesSeveral, FactsNameTheirSources) {
  expect_four_shops(" --engine duckdb");
  const char* database = std::getenv("STARMERGE_TEST_POSTGRESQL");
  ASSERT_NE(database, nullptr);
  const std::string schema = fmt::format("'{}?schema=remembering'", database);
  for (const std::string& half : {schema, std::string("half")}) {
    merge("towns coast -o " + half + (half == schema ? "" : " --format parquet"));
    merge(half + " hills -o later --format csv");
    EXPECT_THAT(folder.read("later/Place.csv"), HasSubstr("p2,Oban,Lorne"));
  }
}

}  // namespace
}  // namespace starmerge
