#include <cmath>
#include <random>

#include <fmt/ranges.h>

#include "proptests/tests/helpers/setting.hpp"
#include "proptests/tests/stores/engines/with_engines.hpp"
#include "tools/tables/sqlite/database.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {
namespace {

using Texts = std::vector<std::string>;

/// A type by its names in DuckDB and PostgreSQL, and values as starmerge must spell them.
struct AwkwardType {
  std::string duckdb;
  std::string postgresql;
  Texts values;
};

/// Spark reads the first of these itself.
constexpr std::size_t plain_types = 8;

std::vector<AwkwardType> awkward_types(std::mt19937_64& random) {
  Texts doubles{"0",     "-0",       "2",      "0.1",   "10000000", "1000000000000000",
                "1e+16", "1e+23",    "0.0001", "1e-05", "5e-324",   "1.7976931348623157e+308",
                "NaN",   "-Infinity"};
  Texts floats{"0.1",       "1234567",       "16777216", "30000000000",
               "2510.1562", "3.4028235e+38", "Infinity"};
  for (int i = 0; i < 6; ++i) {
    const auto digits = static_cast<double>(random() >> 11U);
    doubles.push_back(fmt::to_string(std::ldexp(digits, static_cast<int>(random() % 120) - 90)));
    floats.push_back(fmt::to_string(
        static_cast<float>(std::ldexp(digits, static_cast<int>(random() % 60) - 70))));
  }
  return {{"VARCHAR",
           "text",
           {" x ", "a,\"b\"", "1\r\n2", "%2C+", "\\N", "NULL", "é😀", "\x01\t", "007", "1.50",
            "2024-02-30"}},
          {"BIGINT", "bigint", {"0", "-9223372036854775808", "9007199254740993"}},
          {"SMALLINT", "smallint", {"-32768", "7"}},
          {"DECIMAL(38, 10)",
           "numeric(38, 10)",
           {"0.0000000001", "-1234567890123456789012345678.0123456789"}},
          {"DECIMAL(2, 2)", "numeric(2, 2)", {"0.50", "-0.01"}},
          {"BOOLEAN", "boolean", {"true", "false"}},
          {"TIMESTAMP", "timestamp", {"2024-03-31 02:30:00", "1969-12-31 23:59:59.999999"}},
          {"TIMESTAMPTZ", "timestamptz", {"2024-10-27 00:30:00+00", "2024-01-31 10:00:00.25+00"}},
          {"DATE", "date", {"2024-02-29", "0001-01-01", "1582-10-10", "9999-12-31", "infinity"}},
          {"DOUBLE", "float8", doubles},
          {"FLOAT", "real", floats},
          {"UBIGINT", "numeric(20)", {"18446744073709551615", "1"}},
          {"VARCHAR", "numeric", {"1.0", "1.00", "NaN", "1" + std::string(40, '0') + ".5"}},
          {"TIMESTAMP_NS", "text", {"2024-01-31 10:00:00.123456789", "2024-01-31 10:00:00"}},
          {"TIME", "time", {"24:00:00", "10:00:00.5"}},
          {"VARCHAR", "timetz", {"10:00:00+02"}},
          {"VARCHAR", "interval", {"00:00:00.000789", "1 year 2 mons", "-1 days +02:00:00"}},
          {"UUID", "uuid", {"ffffffff-0000-4000-8000-00000000000a"}},
          {"BLOB", "bytea", {"00FF", "C328"}},
          {"JSON", "json", {R"({"b":  1, "a": 2})", "null"}},
          {"VARCHAR", "integer[]", {"{1,NULL}"}}};
}

/// Two facts with no key in common go from a format, through an engine, to a format. Each column
/// has on each side a type of its own.
class OnEnginesRoundTrip : public WithEngines {
 protected:
  void expect_cells_come_back(const std::array<std::string, 2>& sources, const std::string& engine,
                              const std::string& target, std::size_t width) {
    SCOPED_TRACE(fmt::format("{} through '{}' to {}", fmt::join(sources, " and "), engine, target));
    sql({"DROP SCHEMA IF EXISTS l, r, result CASCADE"});
    std::vector<AwkwardType> all = awkward_types(random);
    std::shuffle(all.begin() + plain_types, all.end(), random);
    std::array<std::vector<AwkwardType>, 2> types;
    for (std::size_t i = 0; i < width; ++i) {
      types[0].push_back(
          all[engine == "spark" ? i % plain_types : (i + all.size() - width) % all.size()]);
      types[1].push_back(engine == "spark"   ? all[(i + plain_types - 2) % all.size()]
                         : random() % 2 == 0 ? types[0].back()
                                             : all[random() % all.size()]);
    }
    std::set<Texts> due;
    for (const std::size_t side : {0U, 1U}) {
      const std::vector<Texts> rows = rows_of(side == 0 ? "l" : "r", types.at(side));
      store(side == 0 ? "l" : "r", sources.at(side), types.at(side), rows);
      due.insert(rows.begin(), rows.end());
    }
    // Spark would take a comma for the end of its working folder.
    const std::string output =
        target == "postgresql"
            ? database() + "?schema=result"
            : (folder.path() / (target == "sqlite" ? "a,b/out.db" : "a,b/out")).string();
    std::string flags = engine.empty() ? "" : " --engine " + engine;
    if (target == "csv" || target == "parquet") flags += " --format " + target;
    ASSERT_EQ(
        run("merge l r --matching exact --force -o '" + output + "'" + flags,
            "PGTZ=Asia/Kolkata PGDATESTYLE=German PGOPTIONS='-c extra_float_digits=0 -c bytea_output=escape'"),
        0)
        << err;
    const std::set<Texts> found = facts_in(output);
    ASSERT_EQ(found.size(), due.size());
    for (auto row = found.begin(); const Texts& meant : due) ASSERT_EQ(*row++, meant);
    EXPECT_FALSE(exists("a") || exists("b"));
  }

  std::mt19937_64 random{setting("STARMERGE_SEED", 1)};

 private:
  std::vector<Texts> rows_of(const std::string& side, const std::vector<AwkwardType>& types) {
    std::vector<Texts> rows;
    for (int i = 0; i < 12; ++i) {
      Texts& row = rows.emplace_back(Texts{"S1", side + std::to_string(i)});
      for (const AwkwardType& type : types)
        row.push_back(random() % 6 == 0 ? "" : type.values[random() % type.values.size()]);
    }
    return rows;
  }

  static std::string select(const Texts& names, const std::vector<Texts>& rows,
                            const Texts& types) {
    Texts selects;
    for (const Texts& row : rows) {
      Texts cells;
      for (std::size_t i = 0; i < row.size(); ++i) {
        std::string value = row[i].empty() ? "NULL" : SqlDialect::literal(row[i]);
        if (types[i] == "BLOB") value = "unhex(" + value + ")";
        if (types[i] == "bytea") value = "decode(" + value + ", 'hex')";
        cells.push_back(fmt::format("CAST({} AS {}) AS {}", value, types[i], names[i]));
      }
      selects.push_back(fmt::format("SELECT {}", fmt::join(cells, ", ")));
    }
    return fmt::to_string(fmt::join(selects, " UNION ALL "));
  }

  void store(const std::string& side, const std::string& source,
             const std::vector<AwkwardType>& types, const std::vector<Texts>& rows) {
    remove_all(folder.path() / side);
    shops(side);
    fact(side, "Sales", "shop>Shop #slip");
    Texts names{"shop", "slip"};
    Texts declared{"text", "text"};
    for (const AwkwardType& type : types) {
      names.push_back(column_at(names.size()));
      declared.push_back(source == "parquet"      ? type.duckdb
                         : source == "postgresql" ? type.postgresql
                                                  : "text");
    }
    const std::string query = select(names, rows, declared);
    const std::filesystem::path file = folder.path() / side / "Sales.csv";
    remove(file);
    if (source == "parquet") {
      create_directories(file / "slip=l0");
      if (side == "l") {
        engines_.duckdb().write_parquet("SELECT * FROM (" + query + ") WHERE slip = 'l0'",
                                        file / "slip=l0/0");
      }
      engines_.duckdb().write_parquet("SELECT * FROM (" + query + ") WHERE slip <> 'l0'",
                                      file / "1");
    } else if (source == "postgresql") {
      sql({"CREATE SCHEMA " + side, "CREATE TABLE " + side + ".sales AS " + query});
      edit(side + "/warehouse.json", "Sales.csv", database() + "?schema=" + side);
    } else if (source == "sqlite") {
      Database written(file, Database::Access::create);
      written.execute(fmt::format("CREATE TABLE sales ({})", fmt::join(names, ", ")));
      Statement insert(written, fmt::format("INSERT INTO sales VALUES ({})",
                                            fmt::join(std::string(names.size(), '?'), ", ")));
      for (const Texts& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) insert.bind(i, row[i]);
        insert.step();
      }
    } else {
      copy_file(engines_.duckdb().export_csv(query).at(0), file);
      edit(
          side + "/warehouse.json", R"("Sales.csv")",
          Json{{"file", "Sales.csv"}, {"columns", names}, {"cells", "verbatim"}, {"escapes", false}}
              .dump());
    }
  }

  std::set<Texts> facts_in(const std::string& output) {
    Dictionary dictionary;
    const Table<Code> rows =
        read_warehouse(output, dictionary, Purpose::result).warehouse.facts.at(0).table;
    std::vector<Texts> all(rows.rows());
    for (const auto& [name, cells] : rows.columns) {
      for (Row row = 0; row < cells.size(); ++row) all[row].push_back(dictionary.text(cells[row]));
    }
    EXPECT_EQ(all.size(), 24U);
    return {all.begin(), all.end()};
  }

  Engines engines_;
};

// Twelve cases have each engine with each target. STARMERGE_CASES asks for more.
TEST_F(OnEnginesRoundTrip, AwkwardCellsComeBackFromEachFormatAndEngine) {
  const Texts formats{"parquet", "postgresql", "csv", "sqlite"};
  const Texts engines{"", "duckdb", database()};
  for (std::size_t i = 0; i < setting("STARMERGE_CASES", 12) && !HasFailure(); ++i) {
    const std::string& engine = engines[i % 3];
    const std::string& target = formats[i % 4 == 3 && !engine.empty() ? i / 4 % 2 : i % 4];
    expect_cells_come_back({formats[i / 3 % 2], formats[random() % 4]}, engine, target, 21);
  }
}

TEST_F(OnEnginesRoundTrip, AwkwardCellsComeBackFromSpark) {
  expect_cells_come_back({"parquet", "parquet"}, "spark", "parquet", setting("STARMERGE_WIDTH", 8));
  folder.write("a,b/out/Sales.parquet/part-mine.parquet", "mine");
  EXPECT_EQ(run("merge l r --force -o a,b/out"), 2);
  EXPECT_THAT(err, HasSubstr("part-mine.parquet"));
}

}  // namespace
}  // namespace starmerge
