#include <fmt/format.h>

#include "proptests/tests/helpers/reading.hpp"
#include "proptests/tests/stores/engines/with_engines.hpp"
#include "tools/tables/parquet/parquet_format.hpp"

namespace starmerge {
namespace {

class OnEnginesParquetParts : public WithEngines {
 protected:
  void part(const std::string& path, const std::string& values) {
    create_directories((folder.path() / path).parent_path());
    engines.duckdb().write_parquet("SELECT " + values, folder.path() / path);
  }

  /// As a sketch.
  std::string read(const std::string& path) {
    Dictionary dictionary;
    const auto source = parquet_format().open(folder.path() / path, engines);
    const Table<Code> rows = source->read({dictionary, findings}).table;
    std::string sketch;
    for (const auto& column : rows.columns) sketch += column.name + " ";
    for (Row row = 0; row < rows.rows(); ++row) {
      sketch += "| ";
      for (const auto& [name, cells] : rows.columns)
        sketch += (cells[row].empty() ? "-" : dictionary.text(cells[row])) + " ";
    }
    return sketch.substr(0, sketch.size() - 1);
  }

  Engines engines;
  Findings findings;
};

TEST_F(OnEnginesParquetParts, AllAreReadInOrderWithPartitionsAsText) {
  part("shop=above/t/no=007/a.parquet", "'S1' AS shop, 1 AS file_row_number");
  part("shop=above/t/no=7/000000_0", "'S2' AS shop, 2 AS file_row_number");
  part("shop=above/t/no=__HIVE_DEFAULT_PARTITION__/[a].parquet",
       "3 AS file_row_number, 'S3' AS SHOP");
  part("elsewhere/a.parquet", "'S4' AS shop, 4 AS file_row_number");
  part("shop=above/t/_hidden/a.parquet", "'S5' AS shop");
  create_directory_symlink(folder.path() / "elsewhere", folder.path() / "shop=above/t/no=a%2Fb");
  folder.write("shop=above/t/README.md", "About");
  EXPECT_EQ(read("shop=above/t"),
            "shop file_row_number no | S1 1 007 | S2 2 7 | S3 3 - | S4 4 a/b");
  EXPECT_EQ(findings.size(), 1U);
}

TEST_F(OnEnginesParquetParts, SchemasAreUnitedExactly) {
  part("t/1.parquet",
       "2::DECIMAL(38, 0) a, 2::DECIMAL(9, 0) b, 9007199254740993 c, 0.1::FLOAT d, NULL e");
  part("t/2.parquet",
       "1.25::DECIMAL(38, 2) a, 1.25 b, 0.5::DOUBLE c, 0.1::DOUBLE d, DATE '2024-01-31' e, 'x' f");
  EXPECT_EQ(read("t"),
            "a b c d e f | 2 2.00 9007199254740993 0.1 - - | 1.25 1.25 0.5 0.1 2024-01-31 x");
  part("t/3.parquet", "TIMESTAMP '2024-01-31' e");
  EXPECT_REFUSED(read("t"), "3.parquet", "'e'", "2.parquet");
}

TEST_F(OnEnginesParquetParts, BytesAreTextIfAllOfTheirColumnAre) {
  part("t/1.parquet", "encode('Café') a, encode('ab') b");
  part("t/2.parquet", "'Zoë' a, unhex('00FF') b");
  EXPECT_EQ(read("t"), "a b | Café 6162 | Zoë 00FF");
}

TEST_F(OnEnginesParquetParts, AFolderWhoseFilesMayNotBeItsRowsIsRefused) {
  for (int i = 0; const auto& [file, why] : {std::pair{"_delta_log/0.json", "Delta"},
                                             {"metadata/v1.metadata.json", "Iceberg"},
                                             {".hoodie/hoodie.properties", "Hudi"},
                                             {"_spark_metadata/0", "stream"},
                                             {"data/year=1/b.orc", "no Parquet file"}}) {
    const std::string name = std::to_string(++i);
    part(name + "/data/year=1/a.parquet", "1 a");
    folder.write(name + "/" + file, "{}");
    EXPECT_REFUSED(read(name), why);
    EXPECT_REFUSED(read(name + "/data/year=1"), why);
  }
  part("t/year=1/a.parquet", "1 AS year");
  EXPECT_EQ(read("t"), "year | 1");
  create_directory_symlink("year=1", folder.path() / "t/latest");
  EXPECT_REFUSED(read("t"), "twice");
  remove(folder.path() / "t/latest");
  part("t/year=2/a.parquet", "1 AS year");
  EXPECT_REFUSED(read("t"), "than its partition says");
}

TEST_F(OnEnginesParquetParts, ADecimalThatWouldBeRoundedIsRefused) {
  part("t.parquet", "1::DECIMAL(38, 7) AS price");
  // DuckDB writes none, so both places in the footer are changed. Thrift doubles a small number.
  for (int place = 0; place < 2; ++place) edit("t.parquet", "\x15\x0e\x15\x4c", "\x15\x0e\x15\x4e");
  EXPECT_REFUSED(read("t.parquet"), "t.parquet", "'price' is a decimal of 39 digits");
}

TEST_F(OnEnginesParquetParts, AFieldPastTheLimitIsRefusedInTheNameOfItsFile) {
  for (const char* side : {"l", "r"}) {
    shops(side);
    fact(side, "Sales", "shop>Shop note | S1 x");
  }
  part("l/Sales.csv", "'S1' AS shop, repeat('x', 16777217) AS note");
  for (const std::string engine : {"", "--engine duckdb"}) {
    EXPECT_EQ(run("merge l r -o out " + engine), 2);
    EXPECT_THAT(err, testing::AllOf(HasSubstr("l/Sales.csv"), HasSubstr("16 MiB")));
  }
}

TEST_F(OnEnginesParquetParts, AnUnfinishedOrReplacedWriteIsRefused) {
  for (const char* table : {"hadoop", "started", "replaced", "whole"})
    part(std::string(table) + "/part-1.parquet", "1 AS a");
  part("hadoop/_temporary/0/part-2.parquet", "2 AS a");
  folder.write("started/_started_7", "");
  folder.write("replaced/_committed_7", R"({"added": [], "removed": ["part-1.parquet"]})");
  for (const char* table : {"hadoop", "started", "replaced"})
    EXPECT_THROW(read(table), Refusal) << table;
  folder.write("whole/_started_7", "");
  folder.write("whole/_committed_7",
               R"({"added": ["part-1.parquet"], "removed": ["gone.parquet"]})");
  EXPECT_EQ(read("whole"), "a | 1");
}

TEST_F(OnEnginesParquetParts, NeitherThePathNorTheNumberOfPartsMatters) {
  part("[1]/t/b=NULL/a.parquet", "1 AS a");
  EXPECT_EQ(read("./[1]/t"), "a b | 1 -");
  // Together, their names are longer than a reply of the engine may be.
  part("wide/0.parquet", "1 AS " + std::string(200'000, 'n'));
  for (int i = 1; i < 90; ++i)
    copy_file(folder.path() / "wide/0.parquet", folder.path() / fmt::format("wide/{}.parquet", i));
  EXPECT_EQ(std::ranges::count(read("wide"), '|'), 90);
}

}  // namespace
}  // namespace starmerge
