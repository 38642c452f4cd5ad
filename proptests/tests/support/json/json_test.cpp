#include "proptests/tests/helpers/reading.hpp"
#include "tools/support/json/options_json.hpp"

namespace starmerge {
namespace {

TEST(JsonText, IsRefusedWithLineAndColumn) {
  EXPECT_REFUSED(parse_json("{\n \"é\": 1,\n}", "f"), "f, line 3, column 1", "not valid JSON");
  EXPECT_REFUSED(parse_json("{\"a\": 1,\n \"a\": 2}", "f"), "line 2", "'a' stands twice");
  EXPECT_REFUSED(parse_json("", "f"), "line 1", "end of input");
  EXPECT_REFUSED(parse_json("1e999", "f"), "overflow");
  EXPECT_REFUSED(parse_json({"[1, 2]\0x", 8}, "f"), "column 7", "NUL");
  EXPECT_REFUSED(parse_json(std::string(1'000'000, '['), "f"), "column 65", "limit of 64");
  EXPECT_TRUE(parse_json(std::string(max_json_depth, '[') + std::string(max_json_depth, ']'), "f")
                  .is_array());
}

TEST(JsonText, MayHaveAMarkOrBeUtf16) {
  EXPECT_EQ(parse_json("\uFEFF[1]", "f"), Json::array({1}));
  EXPECT_EQ(parse_json({"\xFF\xFE[\0"
                        "1\0]\0",
                        8},
                       "f"),
            Json::array({1}));
  EXPECT_THROW(parse_json({"[\0]\0", 4}, "f"), Refusal) << "only a mark tells the encoding";
}

TEST(OptionsJson, LeavesOutDefaultsAndReadsWhatItWrites) {
  EXPECT_EQ(to_json(Options{}).dump(), "{}");
  const Options all{OnConflict::sum, 2, true, {{"a", "b"}}};
  EXPECT_EQ(to_json(all).dump(), R"({"on_conflict":"sum","min_support":2,)"
                                 R"("keep_hierarchies":true,"never_below":[["a","b"]]})");
  EXPECT_EQ(options_from_json(to_json(all), "options"), all);
}

TEST(OptionsJson, RefusesWhatItDoesNotKnow) {
  for (const char* text : {"[]", R"({"on_conflict":"up"})", R"({"onconflict":"left"})",
                           R"({"min_support":-1})", R"({"keep_hierarchies":1})",
                           R"({"never_below":[["a"]]})", R"({"never_below":["a","b"]})"}) {
    EXPECT_REFUSED(options_from_json(Json::parse(text), "here"), "here") << text;
  }
}

}  // namespace
}  // namespace starmerge
