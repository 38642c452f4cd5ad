#include "proptests/tests/stores/engines/with_engines.hpp"

namespace starmerge {
namespace {

class OnEnginesParquet : public WithEngines {
 protected:
  /// The left's sales lie in partitions. Its prices have two decimals, and the right's three.
  void SetUp() override {
    python(R"py(
import duckdb, os
for side, first, price in (("l", 1, "DECIMAL(9, 2)"), ("r", 4, "DECIMAL(9, 3)")):
    os.mkdir(side)
    duckdb.execute(f"""
      CREATE OR REPLACE TABLE shop AS SELECT CAST(i AS INTEGER) AS shop_id, 'Town ' || i AS town,
        DATE '2020-01-01' + shop_id AS opened FROM range({first}, {first} + 6) t (i);
      COPY shop TO '{side}/shop.parquet';
      COPY (SELECT shop_id, shop_id * 100 + i AS slip_no, CAST(slip_no / 8 AS {price}) AS price,
                   slip_no / 4 AS weight, 'kind' || i % 2 AS kind FROM shop, range(3) t (i))
      TO '{side}/{"sales' (FORMAT parquet, PARTITION_BY kind)" if side == "l" else "sales.parquet'"}
    """)
)py");
    for (const std::string side : {"l", "r"}) ASSERT_EQ(run("init " + side), 0) << err;
  }

  std::string types_in(const std::string& path) {
    return python("import duckdb; print(*duckdb.read_parquet('" + path + "').types, end='')");
  }
};

TEST_F(OnEnginesParquet, TheResultHasTheFormatAndTypesOfTheInputs) {
  for (const std::string& engine :
       {std::string(), std::string(" --engine duckdb"), " --engine " + database()}) {
    ASSERT_EQ(run("merge l r -o out --force" + engine), 0) << err;
    EXPECT_EQ(types_in("out/shop.parquet"), "INTEGER VARCHAR DATE VARCHAR");
    EXPECT_EQ(types_in("out/sales.parquet"), "INTEGER BIGINT DECIMAL(9,3) DOUBLE VARCHAR VARCHAR");
    EXPECT_EQ(run("check l r out --exact"), 0) << out << err;
  }
  ASSERT_EQ(run("merge l r -o out --force --format csv --engine duckdb"), 0) << err;
  EXPECT_TRUE(exists("out/sales.csv"));
  EXPECT_EQ(run("check l r out --exact"), 0) << out << err;
}

TEST_F(OnEnginesParquet, IsReadAndWrittenBySpark) {
  ASSERT_EQ(run("merge l r -o out --engine spark"), 0) << err;
  EXPECT_EQ(types_in("out/sales.parquet/*.parquet"),
            "INTEGER BIGINT DECIMAL(9,3) DOUBLE VARCHAR VARCHAR");
  EXPECT_EQ(run("check l r out --exact"), 0) << out << err;
  folder.write("out/sales.parquet/notes.txt", "mine");
  EXPECT_EQ(run("merge l r -o out --force"), 2);
  remove(folder.path() / "out/sales.parquet/notes.txt");
  EXPECT_EQ(run("merge l r -o out --force"), 0) << err;
}

TEST_F(OnEnginesParquet, ABrokenFileIsNamed) {
  folder.write("r/shop.parquet", "PAR1\x15 and no more");
  EXPECT_EQ(run("merge l r -o out"), 2);
  EXPECT_THAT(err, HasSubstr("r/shop.parquet: the engine duckdb cannot read it"));
}

}  // namespace
}  // namespace starmerge
