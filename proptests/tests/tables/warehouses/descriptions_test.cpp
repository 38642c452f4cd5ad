#include <sys/stat.h>

#include "proptests/tests/helpers/reading.hpp"
#include "tools/tables/warehouses/inline_warehouse.hpp"

namespace starmerge {
namespace {

using Descriptions = Reader;

Json small_inline_warehouse() {
  return parse_json(R"({"format": 1, "name": "W", "dimensions": [{"name": "D", "id": "id",
    "table": {"columns": ["id", "city", "size"], "rows": [["NULL", " x ", null]]},
    "hierarchies": [{"name": "H", "levels": ["id", "city"]}], "weak": {"city": ["size"]}}],
    "facts": [{"name": "F", "table": {"columns": ["d", "m"], "rows": [["9", "1,234"], ["9", "1,234"]]},
               "links": [{"column": "d", "dimension": "D"}], "measures": ["m"]}]})",
                    "test");
}

TEST(InlineWarehouses, ComeBackExactlyAsGiven) {
  Dictionary dictionary;
  const Json json = small_inline_warehouse();
  EXPECT_EQ(to_json(warehouse_from_json(json, dictionary, Purpose::input, "w"), dictionary), json);
}

TEST(InlineWarehouses, EachFlawIsNamed) {
  const auto refusal_with = [](const char* pointer, const Json& value,
                               Purpose purpose = Purpose::input) {
    Json json = small_inline_warehouse();
    json[Json::json_pointer(pointer)] = value;
    Dictionary dictionary;
    return refusal_of([&] { warehouse_from_json(json, dictionary, purpose, "w"); });
  };
  EXPECT_THAT(refusal_with("/format", 2), mentions("format '2' is unknown"));
  EXPECT_THAT(refusal_with("/facts/0/mesures", 2),
              mentions("fact 'F'", "Did you mean 'measures'?"));
  EXPECT_THAT(refusal_with("/dimensions/0/id", nullptr), mentions("'id' is missing"));
  EXPECT_THAT(refusal_with("/dimensions/0/table", "d.csv"), mentions("only inline tables"));
  EXPECT_THAT(refusal_with("/dimensions/0/table/rows/0/1", 5),
              mentions("row 1, column 'city'", "not a string"));
  EXPECT_THAT(refusal_with("/dimensions/0/table/rows/1", {"a"}), mentions("row 2", "3 columns"));
  for (const auto& [pointer, value, problem] :
       std::vector<std::tuple<const char*, Json, const char*>>{
           {"/dimensions/0/table/rows/0/0", "", "is empty"},
           {"/dimensions/0/table/rows/1", {"NULL", "y", "z"}, "is repeated"},
           {"/dimensions/0/hierarchies/0/levels/0", "size", "does not start at the id"},
           {"/facts/0/measures/0", "gone", "no column 'gone'"}}) {
    EXPECT_THAT(refusal_with(pointer, value), mentions(problem));
    EXPECT_EQ(refusal_with(pointer, value, Purpose::result), "(no refusal)");
  }
}

TEST_F(Descriptions, WhatIsNoWarehouseIsRefusedWithAWayOn) {
  const auto open = [&](const std::filesystem::path& path) {
    read_warehouse(path, dictionary, purpose);
  };
  EXPECT_REFUSED(open(folder.path() / "gone"), "gone", "no such file");
  EXPECT_REFUSED(open(folder.path()), "no warehouse.json", "starmerge init");
  EXPECT_REFUSED(open(folder.write("a.csv", "id\n")), "a table, not a warehouse");
  const auto with_table = [&](const std::string& table) {
    read(R"("dimensions": [{"name": "D", "id": "id", "table": )" + table + "}]");
  };
  ASSERT_EQ(mkfifo((folder.path() / "pipe").c_str(), 0600), 0);
  EXPECT_REFUSED(with_table(R"("gone.csv")"), "dimension 'D', table", "no file", "gone.csv");
  EXPECT_REFUSED(with_table(R"("pipe")"), "a pipe or a device");
  EXPECT_REFUSED(with_table(R"("")"), "names no file");
  EXPECT_REFUSED(with_table(R"({"file": "a.csv", "seperator": ";"})"), "Did you mean 'separator'?");
  EXPECT_REFUSED(with_table(R"({"file": "a.csv", "separator": "1"})"), "cannot separate");
  EXPECT_REFUSED(with_table(R"({"file": "a.csv", "header": false})"), "needs names");
}

TEST_F(Descriptions, BusinessKeysAreColumns) {
  folder.write("d.csv", "id,CODE,land\n");
  const auto with_key = [&](const std::string& key) {
    return read(R"("dimensions": [{"name": "D", "id": "id", "table": "d.csv", "business_key": )" +
                key + "}]")
        .business_keys.at("D");
  };
  EXPECT_THAT(with_key(R"("code")"), testing::ElementsAre("code"));
  EXPECT_THAT(with_key(R"(["code", "land"])"), testing::ElementsAre("code", "land"));
  EXPECT_REFUSED(with_key(R"("zip")"), "business_key", "no column 'zip'");
  EXPECT_REFUSED(with_key("[]"), "empty");
}

TEST_F(Descriptions, ASnowflakeIsFlattened) {
  folder.write("product.csv", "id,name,class\n1,Tea,c1\n2,Jam,c9\n3,Ink,\n");
  folder.write("class.csv", "key;name;family\nc1;Drinks;f1\nc2;Unused;f1\n");
  const auto with_prefix = [&](const std::string& prefix) {
    return read(R"("dimensions": [{"name": "P", "id": "id", "table": "product.csv",
      "hierarchies": [{"name": "H", "levels": ["id", "class", "class_family", "aisle"]}],
      "snowflake": [{"column": "class", "table": "class.csv", "id": "key", "prefix": ")" +
                prefix + R"("},
        {"column": "class_family", "table": {"columns": ["class_family", "aisle"], "rows": [["f1", "A"]]}}]}])");
  };
  const Source source = with_prefix("class_");
  EXPECT_EQ(grid_of(source.warehouse.dimensions[0].table, dictionary),
            (TextRows{{"id", "name", "class", "class_name", "class_family", "aisle"},
                      {"1", "Tea", "c1", "Drinks", "f1", "A"},
                      {"2", "Jam", "c9", "", "", ""},
                      {"3", "Ink", "", "", "", ""}}));
  EXPECT_EQ(source.files.size(), 3);
  EXPECT_THAT(warnings, mentions("1 of its rows", "'c9'"));
  EXPECT_REFUSED(with_prefix(""), "already has a column 'name'", "\"prefix\"");
  folder.write("class.csv", "key,family\nc1,f1\nc1,f2\n");
  EXPECT_REFUSED(with_prefix("class_"), "class.csv, line 3", "repeated");
}

}  // namespace
}  // namespace starmerge
