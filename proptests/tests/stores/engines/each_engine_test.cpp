#include <random>
#include <set>

#include <fmt/format.h>

#include "proptests/tests/helpers/setting.hpp"
#include "proptests/tests/stores/engines/with_engines.hpp"

namespace starmerge {
namespace {

class EachEngine : public WithEngines, public testing::WithParamInterface<std::string> {
 protected:
  static std::string engine() { return GetParam() == "postgresql" ? database() : GetParam(); }

  static std::string adapter(const std::string& flags) {
    return " --long-lived --timeout 120 -- '" STARMERGE_PROGRAM "' adapter --long-lived --engine " +
           engine() + flags;
  }

  /// The right side numbers its shops otherwise. Keys repeat, are empty, dangle, and differ only in
  /// case; names and values hold all that SQL or CSV could take for something else.
  void awkward_pair() {
    const auto describe = [&](const std::string& side, const Json& shops, const Json& rows) {
      Json json = Json::parse(R"({"format": 1,
        "dimensions": [{"name": "Shop", "id": "shop", "business_key": "code",
                        "table": {"columns": ["shop", "code"]}}],
        "facts": [{"name": "Sales", "links": [{"column": "shop", "dimension": "Shop"}],
                   "degenerate": ["a'b\"c`d"], "measures": ["n", "N"],
                   "table": {"columns": ["shop", "a'b\"c`d", "n", "N", "${x} --"]}}]})");
      json["dimensions"][0]["table"]["rows"] = shops;
      json["facts"][0]["table"]["rows"] = rows;
      folder.write(side + "/warehouse.json", json.dump());
    };
    describe("l", Json::parse(R"([["1", "oslo"], ["2", "rome"], ["x'{{y}}\\", "bern"]])"),
             Json::parse(R"([["1", "a", "1.50", "1", " x "], ["1", "A", "2", "2", "%2C,\"q\""],
               ["2", "r", "1", "1", "one\r\ntwo"], ["2", "r", "1.0", "1", "one\r\ntwo"],
               ["2", null, "5", "-3", "NULL"], ["9", "z", "n/a", "4", "\\N"],
               ["x'{{y}}\\", "é", "25E-2", "7", null], [null, null, "1E30", null, "1\n"]])"));
    describe("r", Json::parse(R"([["2", "oslo"], ["1", "rome"], ["3", "bern"]])"),
             Json::parse(R"([["2", "a", "15E-1", "2", "x"], ["2", "A", "n/a", "2", "\\."],
               ["1", "r", "+1", "1", "one\r\ntwo"], ["1", "r", "3", "1", null],
               ["1", null, "5.0", "-3", "NULL"], ["9", "z", "1", "5", null],
               ["3", "é", "-.5", "7", "😀"], [null, null, "1E30", null, "1"]])"));
  }
};

TEST_P(EachEngine, GivesTheResultAndTheReportsOfMemory) {
  awkward_pair();
  for (const std::string policy : {"sum", "right", "left"}) {
    merge("--on-conflict " + policy);
    expect_same_from(engine(), "--on-conflict " + policy);
    // Spark takes a quarter of a minute to start.
    if (GetParam() == "spark") return;
  }
  EXPECT_EQ(run("merge l r -o none --no-strict --on-conflict fail"), 1);
  const std::string from_memory = err;
  EXPECT_EQ(run("merge l r -o none --no-strict --on-conflict fail --engine " + engine()), 1);
  EXPECT_EQ(err, from_memory);
  EXPECT_FALSE(exists("none"));
}

TEST_P(EachEngine, RunsTheScriptThatIsEmittedForIt) {
  awkward_pair();
  ASSERT_EQ(run("merge l r -o out --no-strict --on-conflict sum --emit-sql " + GetParam()), 0)
      << err;
  EXPECT_FALSE(exists("out/Sales.csv"));
  folder.write("database", database());
  folder.write("dialect", GetParam());
  const std::string logged = python(R"py(
import csv, json, os, re, subprocess
dialect, script = open("dialect").read(), open("out/merge.sql").read()
tables = re.findall(r"^--   (\S+) \((.*)\)$", script, re.M)
rows = [json.load(open(f"{side}/warehouse.json"))["facts"][0]["table"]["rows"] for side in "lr"]
if dialect == "spark":
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    from pyspark.sql import SparkSession
    spark = SparkSession.builder.config(map={"spark.ui.enabled": "false",
        "spark.sql.shuffle.partitions": "1", "spark.sql.variable.substitute": "false"}).getOrCreate()
    execute = lambda text: [list(row) for row in spark.sql(text).collect()]
elif dialect == "duckdb":
    import duckdb
    execute = lambda text: duckdb.execute(text).fetchall()
else:
    def psql(text):
        return subprocess.run(["psql", "-qAt", "-v", "ON_ERROR_STOP=1", open("database").read()],
                              input=text.encode(), stdout=subprocess.PIPE, check=True).stdout
    execute = lambda text: [list(row.values()) for row in json.loads(psql(
        f"SET search_path = emitted; SELECT json_agg(t) FROM ({text}) t"))]
def literal(cell):
    return "NULL" if cell is None else " || ".join(
        f"'{c}'" if c.isalnum() or ord(c) > 127 else f"chr({ord(c)})" for c in cell)
loads = [f"CREATE TEMPORARY VIEW {name} ({columns}) AS VALUES "
         + ", ".join("(" + ", ".join(map(literal, row)) + ")" for row in side)
         for (name, columns), side in zip(tables, rows)]
if dialect == "postgresql":
    psql(";\n".join(["CREATE SCHEMA emitted; SET search_path = emitted", *loads, script]))
else:
    for statement in loads + script.split(";\n")[:-1]:
        execute(statement)
quote = "`" if dialect == "spark" else '"'
with open("out/Sales.csv", "w", newline="") as file:
    header = ["shop", "a'b\"c`d", "n", "N", "${x} --", "_sources"]
    csv.writer(file).writerows([header, *execute(f"SELECT * FROM {quote}Sales{quote}")])
print(len(execute(f"SELECT * FROM {quote}Sales_conflicts{quote}")))
)py");
  EXPECT_EQ(run("check l r out --exact --on-conflict sum"), 0) << out << err;
  EXPECT_EQ(std::stoi(logged), Json::parse(folder.read("out/summary.json"))["conflicts"]);
}

/// STARMERGE_FIXTURES and STARMERGE_SEED give a larger or another sample.
TEST_P(EachEngine, PassesASampleOfTheFixtures) {
  // Spark takes about three seconds for each case, and a family has many.
  const bool is_spark = GetParam() == "spark";
  std::set<std::string> all;
  for (const char* part : {"/fixtures/cases", "/fixtures/corpus",
                           is_spark ? "/fixtures/cases" : "/fixtures/families"}) {
    for (const auto& file :
         std::filesystem::recursive_directory_iterator(std::string(STARMERGE_SOURCE_DIR) + part)) {
      if (file.path().extension() == ".json") all.insert(file.path());
    }
  }
  std::vector<std::string> sample;
  std::ranges::sample(
      all, std::back_inserter(sample),
      is_spark ? 8 : static_cast<std::ptrdiff_t>(setting("STARMERGE_FIXTURES", 150)),
      std::mt19937_64(setting("STARMERGE_SEED", 1)));
  EXPECT_EQ(run(fmt::format("conform --json {} '{}'{}", is_spark ? "-j 1" : "",
                            fmt::join(sample, "' '"), adapter(is_spark ? " --no-check" : ""))),
            0)
      << out;
  // It skips a sum of more than 38 digits, or in PostgreSQL the character NUL.
  EXPECT_GE(printed_json()["passed"], sample.size() * 3 / 4);
}

TEST_P(EachEngine, PassesFuzzing) {
  const bool is_spark = GetParam() == "spark";
  const int cases = is_spark ? 8 : 100;
  EXPECT_EQ(run(fmt::format("fuzz --json --seed 1 --extensions -j 1 --cases {}{}", cases,
                            adapter(is_spark ? " --no-check" : ""))),
            0)
      << out;
  // It skips the sums of thousands of digits.
  EXPECT_GE(printed_json()["passed"], cases * 3 / 4);
}

INSTANTIATE_TEST_SUITE_P(OnEngines, EachEngine, testing::Values("duckdb", "postgresql", "spark"),
                         [](const auto& info) { return info.param; });

using OnEnginesWithLimits = WithEngines;

TEST_F(OnEnginesWithLimits, ASumThatDoesNotFitIsRefusedNeverRounded) {
  for (const char* side : {"l", "r"}) shops(side);
  fact("l", "Sales", "shop>Shop amount | S1 1E20");
  fact("r", "Sales", "shop>Shop amount | S1 1E-20");
  EXPECT_EQ(run("merge l r -o out --on-conflict sum --engine duckdb"), 2);
  EXPECT_THAT(err, HasSubstr("a sum of 'amount' would have more digits than the engine holds"));
  EXPECT_FALSE(exists("out"));
  EXPECT_EQ(run("merge l r -o out --on-conflict sum --engine " + database()), 0) << err;
  EXPECT_EQ(table("Sales"), "shop amount | S1 100000000000000000000.00000000000000000001");
}

TEST_F(OnEnginesWithLimits, AStartThatFailsInTheBackgroundEndsTheMerge) {
  EXPECT_EQ(run("merge north south -o out --engine duckdb --engine-option nonsense=1"), 2);
  EXPECT_THAT(err, testing::AllOf(StartsWith("error: the engine duckdb"), HasSubstr("nonsense")));
  EXPECT_FALSE(exists("out"));
}

using WithoutEngines = Program;

TEST_F(WithoutEngines, AMissingOneIsNamedWithItsCommand) {
  EXPECT_EQ(run("merge north south -o out --engine spark", "STARMERGE_ENGINES=nowhere"), 2);
  EXPECT_THAT(err, HasSubstr("Run `starmerge install spark`"));
  EXPECT_EQ(run("merge north south -o out --format parquet", "STARMERGE_ENGINES=nowhere"), 2);
  EXPECT_THAT(err, HasSubstr("Run `starmerge install duckdb`"));
  EXPECT_FALSE(exists("out"));
}

TEST_F(WithoutEngines, FlagsThatCannotGoTogetherAreRefusedAtOnce) {
  for (const auto& [flags, message] :
       {std::pair{"-o out --engine sqlite", "Give duckdb, spark"},
        {"-o out --engine duckdb --engine-option threads", "threads=2"},
        {"-o out.db --engine duckdb", "an engine cannot write SQLite"},
        {"-o out.db --format csv", "it is for a folder"},
        {"-o out --format parquet --emit-sql spark", "it is for CSV files"},
        {"-o out --engine duckdb --escape-formulas", "in memory"},
        {"-o postgresql:///shop", "?schema=NAME"}}) {
    EXPECT_EQ(run(std::string("merge north south ") + flags), 2) << flags;
    EXPECT_THAT(err, HasSubstr(message));
  }
}

TEST_F(WithoutEngines, AnAddressWithAPasswordIsRefusedAndNotRepeated) {
  for (const std::string address :
       {"postgresql://ann:hush@127.0.0.1:1/db?schema=s", "postgres://ann:hush/5@127.0.0.1:1/db",
        "postgresql://127.0.0.1:1/db?schema=s&password=hush",
        "postgresql://127.0.0.1:1/db?sslpassword=hush",
        "postgresql://127.0.0.1:1/db?pasword=hush"}) {
    for (const char* command : {"init", "merge north south -o", "merge north south -o out --engine",
                                "merge -o out north"}) {
      EXPECT_EQ(run(fmt::format("{} '{}' --json", command, address)), 2);
      EXPECT_THAT(out + err,
                  testing::AllOf(HasSubstr("a PostgreSQL address"), Not(HasSubstr("hush"))));
    }
  }
}

}  // namespace
}  // namespace starmerge
