#include <fstream>

#include <fmt/format.h>

#include "proptests/tests/guess/two_sides.hpp"
#include "proptests/tests/helpers/zip_file.hpp"
#include "tools/support/system/files.hpp"

namespace starmerge {
namespace {

/// An input is read as it is, or the merge asks or refuses.
class ExactReading : public TwoSides {
 protected:
  static std::string sales(int first, const std::function<std::string(int)>& more = {}) {
    std::string text;
    for (int i = first; i < first + 20; ++i)
      text += fmt::format("O{},S{},{}.5{}\n", i, i % 2 + 1, i * 37 % 997, more ? more(i) : "");
    return text;
  }

  void write_sides(const std::string& right_sales) const {
    for (const std::string side : {"l", "r"})
      folder.write(side + "/shops.csv", "shop_id,name\nS1,Oslo\nS2,Rome\n");
    folder.write("l/sales.csv", header + sales(100));
    folder.write("r/sales.csv", right_sales);
  }

  const std::string header = "order_no,shop_id,amount\n";
};

TEST_F(ExactReading, OneQuestionSettlesAllFilesThatAreNotUtf8) {
  folder.write("l/towns.csv", "id,town\nC1,\xCA\xE0\xE7\xE0\xED\xFC\nC2,Oslo\n");
  folder.write("r/towns.csv", "id,town\nC2,Oslo\nC3,\xD3\xF4\xE0\n");
  folder.write("third/towns.csv", "id,town\nC2,Oslo\nC4,Łódź\n");
  const auto is_right = testing::AllOf(HasSubstr("Казань"), HasSubstr("Уфа"), HasSubstr("Łódź"));
  EXPECT_EQ(run("merge l r third -o out --no-strict"), 1);
  EXPECT_THAT(err, HasSubstr("3. windows-1251, which gives 'Казань'"));
  ASSERT_EQ(run("merge l r third -o out --ask", "echo 3 |"), 0) << err;
  EXPECT_THAT(folder.read("out/towns.csv"), is_right);
  EXPECT_EQ(run("check l r third out --answers out/answers.json"), 0) << err;
  EXPECT_EQ(run("init l"), 2);
  EXPECT_THAT(err, HasSubstr("windows-1251: 'Казань'"));
  ASSERT_EQ(run("init l --encoding windows-1251"), 0) << err;
  ASSERT_EQ(run("merge l third -o described"), 0) << err;
  ASSERT_EQ(run("merge l r third -o flagged --encoding cp1251"), 0) << err;
  EXPECT_THAT(folder.read("flagged/towns.csv"), is_right);
}

TEST_F(ExactReading, NotesBesideATableDoNotMoveItsHeader) {
  write_sides("order_no,shop_id,amount,,,,,,\n" +
              sales(200, [](int i) { return i == 202 ? ",,see,the,notes,in,here" : ",,,,,,"; }));
  ASSERT_EQ(run("merge l r -o out"), 0) << err;
  EXPECT_EQ(count("sales"), 40);
}

TEST_F(ExactReading, AnUncertainTotalOrASecondTableIsAQuestion) {
  for (const auto& [tail, answer] :
       {std::pair{"Total,,12345.5\n", "1. It is no data"},
        {"\nregion,manager,budget\nNorth,Ada,5\n", "1. Leave them out"}}) {
    write_sides(header + sales(200) + tail);
    EXPECT_EQ(run("merge l r -o out --force"), 1);
    EXPECT_THAT(err, HasSubstr(answer));
    ASSERT_EQ(run("merge l r -o out --force --ask", "echo 1 |"), 0) << err;
    EXPECT_EQ(count("sales"), 40);
  }
}

TEST_F(ExactReading, AFileThatIsOverwrittenMeanwhileIsRefused) {
  const auto path = folder.write("t.csv", "old");
  last_write_time(path, last_write_time(path) - std::chrono::hours(1));
  const InputFile file(path);
  std::string bytes;
  file.read(0, 1, bytes);
  std::fstream(path) << "new";
  EXPECT_THROW(file.read(1, 2, bytes), Refusal);
}

TEST_F(ExactReading, AZipEntryMayBeNamedInItsFormatsCodePage) {
  write_zip(folder.path() / "z.zip", {{"LXden.csv", "id,town\nS1,Oslo\nS2,Rome\n"}});
  ASSERT_EQ(run("init z.zip -o z.json", R"(LC_ALL=C sed -i 's/LXden/L\x84den/g' z.zip;)"), 0)
      << err;
  ASSERT_EQ(run("merge z.json z.json -o out"), 0) << err;
  EXPECT_TRUE(exists("out/Läden.csv"));
}

TEST_F(ExactReading, TooManyTablesAreRefusedBeforeAnyIsRead) {
  for (int i = 0; i <= 1000; ++i) folder.write(fmt::format("l/t{}x.csv", i), "\xFF");
  EXPECT_EQ(run("merge l l -o out"), 2);
  EXPECT_THAT(err, HasSubstr("1,000"));
}

using SqliteResults = ExactReading;

TEST_F(SqliteResults, OfTwoMergesToOneNewFileOnlyOneSucceeds) {
  write_sides(header + sales(200));
  const std::string command =
      "'" STARMERGE_PROGRAM "' merge l r -o $i.sqlite >/dev/null 2>&1 && echo $i >>won";
  run("--version", fmt::format("for i in $(seq 20); do {0} & {0}; wait; done;", command));
  EXPECT_EQ(std::ranges::count(folder.read("won"), '\n'), 20);
}

TEST_F(SqliteResults, ALimitOnTheSizeOfFilesIsNamed) {
  std::string many = header;
  for (int first = 200; first < 20'000; first += 20) many += sales(first);
  write_sides(many);
  EXPECT_EQ(run("merge l r -o out.sqlite", "ulimit -f 400;"), 2);
  EXPECT_THAT(err, HasSubstr("too large"));
}

}  // namespace
}  // namespace starmerge
