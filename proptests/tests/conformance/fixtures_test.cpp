#include <fstream>

#include <gtest/gtest.h>
#include <valijson/adapters/nlohmann_json_adapter.hpp>
#include <valijson/schema.hpp>
#include <valijson/schema_parser.hpp>
#include <valijson/validator.hpp>

#include "proptests/tests/conformance/in_process.hpp"
#include "proptests/tests/helpers/scratch_folder.hpp"
#include "tools/report/terminal/terminal_reports.hpp"
#include "tools/report/wording/conformance.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {
namespace {

/// The plain fixtures, and a small case of most families. The command tests run all the others.
const std::vector<Fixture>& all_fixtures() {
  static const std::vector<Fixture> all = [] {
    const auto is_small = [](const std::string& id, const std::string& /*section*/) {
      return exists(fixtures_folder / "cases" / (id + ".json")) ||
             matches_any({"*/proto", "*/12", "*/6"}, id, "");
    };
    return read_suite({fixtures_folder / "cases", fixtures_folder / "families"}, is_small).chosen;
  }();
  return all;
}

class JsonSchema {
 public:
  explicit JsonSchema(const std::string& name) {
    const nlohmann::json json = read_json(fixtures_folder / "schemas" / (name + ".schema.json"));
    valijson::SchemaParser().populateSchema(valijson::adapters::NlohmannJsonAdapter(json), schema_);
  }

  bool accepts(const nlohmann::json& json) const {
    return valijson::Validator().validate(schema_, valijson::adapters::NlohmannJsonAdapter(json),
                                          nullptr);
  }

 private:
  valijson::Schema schema_;
};

TEST(Fixtures, TheReferencePassesEachAndObeysTheLaws) {
  ASSERT_GE(all_fixtures().size(), 200U);
  for (const Fixture& fixture : all_fixtures()) {
    for (const bool laws_only : {false, true}) {
      const Judgement result = judge(fixture, answered(fixture), laws_only);
      EXPECT_EQ(result.status, CaseStatus::passed) << format_counterexample(result.counterexample);
    }
  }
}

TEST(Fixtures, EachSaysWhatItIsFor) {
  std::ifstream file(STARMERGE_SOURCE_DIR "/docs/specification.md");
  std::string headings(std::istreambuf_iterator<char>(file), {});
  std::erase(headings, '.');
  for (const auto& folder : {fixtures_folder / "cases", fixtures_folder / "families"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      if (entry.is_directory()) continue;
      SCOPED_TRACE(entry.path());
      const Json json = read_json(entry.path());
      const std::string section = json.at("section");
      EXPECT_EQ(entry.path(), folder / (json.value("id", "") + ".json"));
      EXPECT_NE(json.value("about", ""), "");
      EXPECT_TRUE(json.contains("source"));
      std::string title = section_title(section);
      EXPECT_NE(title, section);
      std::erase(title, '.');
      EXPECT_NE(headings.find("## " + title), std::string::npos);
    }
  }
}

TEST(Fixtures, FitTheirSchemas) {
  const JsonSchema of_fixture("fixture");
  const JsonSchema of_warehouse("warehouse");
  const JsonSchema of_protocol("protocol");
  for (const auto* schema : {&of_fixture, &of_warehouse, &of_protocol}) {
    EXPECT_FALSE(schema->accepts({{"format", 1}, {"unknown", 1}}));
  }
  EXPECT_TRUE(of_warehouse.accepts(read_json(fixtures_folder / "example/north/warehouse.json")));
  for (const Fixture& fixture : all_fixtures()) {
    SCOPED_TRACE(fixture.id);
    EXPECT_TRUE(of_fixture.accepts(read_json(fixture.selectors.front())));
    if (!fixture.expected) continue;
    EXPECT_TRUE(of_protocol.accepts(fixture.request));
    const auto& of_reply =
        replies_with_warehouse(operation_of(fixture.request)) ? of_warehouse : of_protocol;
    EXPECT_TRUE(of_reply.accepts(*fixture.expected));
    EXPECT_TRUE(of_reply.accepts(answer(fixture.request).value()));
    for (const char* side : {"left", "right"}) {
      EXPECT_TRUE(!fixture.request.contains(side) || of_warehouse.accepts(fixture.request[side]));
    }
  }
}

TEST(Schemas, AcceptTheTableSettingsThatTheReaderAccepts) {
  const JsonSchema schema("warehouse");
  const ScratchFolder folder;
  folder.write("t.csv", "id\n1\n");
  std::set<bool> verdicts;
  for (const std::string settings :
       {R"("skip": 0)", R"("skip": -1)", R"("separator": ";")", R"("separator": "||")",
        R"("header": false)", R"("header": false, "columns": ["id"])", R"("encoding": null)",
        R"("escapes": true)", R"("escapes": "yes")", R"("types": {"id": "integer"})",
        R"("types": {"id": "int"})", R"("date_order": "ydm")", R"("decimal": ",")",
        R"("other": 1)"}) {
    const auto file = folder.write(
        "warehouse.json",
        R"({"format": 1, "dimensions": [{"name": "D", "id": "id", "table": {"file": "t.csv", )" +
            settings + "}}]}");
    Dictionary dictionary;
    bool is_read = true;
    try {
      read_warehouse(file, dictionary, Purpose::input);
    } catch (const Refusal&) {
      is_read = false;
    }
    EXPECT_EQ(schema.accepts(read_json(file)), is_read) << settings;
    verdicts.insert(is_read);
  }
  EXPECT_EQ(verdicts.size(), 2U);
  EXPECT_TRUE(schema.accepts(nlohmann::json::parse(
      R"({"format": 1, "dimensions": [{"name": "D", "id": "id", "table": {"table": "D"}}]})")));
}

TEST(Schemas, AndTheReferenceRefuseANegativeCountOfDonors) {
  Json request = all_fixtures().front().request;
  request["options"] = Json::parse(R"({"min_donors": [["a", "b", -1]]})");
  EXPECT_FALSE(JsonSchema("protocol").accepts(request));
  EXPECT_THROW(answer(request), Refusal);
}

TEST(Fixtures, EveryFaultyVariantFailsOne) {
  for (const Fault fault : all_faults) {
    const auto fails = [&](const Fixture& one) {
      return judge(one, answered(one, fault), false).status == CaseStatus::failed;
    };
    EXPECT_TRUE(std::ranges::any_of(all_fixtures(), fails)) << name_of(fault);
  }
}

}  // namespace
}  // namespace starmerge
