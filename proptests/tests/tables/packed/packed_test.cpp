#include "proptests/tests/helpers/reading.hpp"
#include "proptests/tests/helpers/zip_file.hpp"

namespace starmerge {
namespace {

class Packed : public Reader {
 protected:
  TextRows table(const std::string& source) {
    const Source all =
        read(R"("dimensions": [{"name": "Shop", "id": "id", "table": )" + source + "}]");
    return grid_of(all.warehouse.dimensions[0].table, dictionary);
  }

  void write_gzip(const std::string& text) {
    const std::string command = "gzip -f1 '" + folder.write("t.csv", text).string() + "'";
    ASSERT_EQ(std::system(command.c_str()), 0);
  }
};

TEST_F(Packed, GzipGivesWhatThePlainFileGives) {
  const std::string text = "\xEF\xBB\xBFid;town\r\n1; Jose\u0301\r\n2;NULL\r\n";
  const TextRows plain = dimension(text);
  write_gzip(text);
  EXPECT_EQ(table(R"("t.csv.gz")"), plain);
}

TEST_F(Packed, ADamagedFileIsRefused) {
  write_gzip("id\n1\n2\n3\n");
  std::string bytes = folder.read("t.csv.gz");
  folder.write("t.csv.gz", bytes.substr(0, bytes.size() - 5));
  EXPECT_REFUSED(table(R"("t.csv.gz")"), "t.csv.gz", "ends too soon");
  bytes[bytes.size() - 6] ^= 1;
  folder.write("t.csv.gz", bytes);
  EXPECT_REFUSED(table(R"("t.csv.gz")"), "cannot be unpacked");
}

TEST_F(Packed, TheLimitsHoldAfterUnpacking) {
  write_gzip("id\n" + std::string(17U << 20U, 'x') + "\n");
  EXPECT_REFUSED(table(R"("t.csv.gz")"), "limit of 16 MiB");
}

// Neither holds what it declares, so only the declaration can be the reason.
TEST_F(Packed, ASizePastTheLimitIsRefusedBeforeAnythingIsUnpacked) {
  const std::string three_gib("\0\0\0\xC0", 4);
  write_zip(folder.path() / "all.zip", {{"shop.csv", "id\n1\n"}});
  std::string zip = folder.read("all.zip");
  zip.replace(22, 4, three_gib).replace(zip.find("PK\x01\x02") + 24, 4, three_gib);
  folder.write("all.zip", zip);
  EXPECT_REFUSED(table(R"("all.zip")"), "all.zip, shop.csv", "limit of 2,147,483,648 bytes");
  folder.write("t.csv.gz", "\x1F\x8B" + std::string(4U << 20U, 'x') + three_gib);
  EXPECT_REFUSED(table(R"("t.csv.gz")"), "t.csv.gz", "limit of 2,147,483,648 bytes");
}

TEST_F(Packed, AZipFilesTableGoesByItsName) {
  write_zip(folder.path() / "all.zip",
            {{"data/shop.csv", "id\n1\n"}, {"part.csv", "id\n2\n"}, {"read.me", "text"}});
  EXPECT_EQ(table(R"("all.zip")")[1][0], "1");
  EXPECT_EQ(table(R"({"file": "all.zip", "table": "part.csv"})")[1][0], "2");
  EXPECT_REFUSED(table(R"({"file": "all.zip", "table": "prt.csv"})"), "part.csv");
  EXPECT_EQ(bare_tables(folder.path() / "all.zip").size(), 2U);
}

TEST_F(Packed, ATableMayLieInSeveralFiles) {
  folder.write("a.csv", "id,town\n1,Oslo\n");
  write_gzip("town,id\nBonn,2\n");
  EXPECT_EQ(table(R"({"file": ["a.csv", "t.csv.gz"]})"),
            (TextRows{{"id", "town"}, {"1", "Oslo"}, {"2", "Bonn"}}));
  write_gzip("id\n2\n");
  EXPECT_REFUSED(table(R"({"file": ["a.csv", "t.csv.gz"]})"), "t.csv.gz", "town");
}

}  // namespace
}  // namespace starmerge
