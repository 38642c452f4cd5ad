#include <fstream>

#include <gtest/gtest.h>
#include <valijson/adapters/nlohmann_json_adapter.hpp>
#include <valijson/schema.hpp>
#include <valijson/schema_parser.hpp>
#include <valijson/validator.hpp>

#include "model/refusal.hpp"
#include "tools/conformance/fuzzing.hpp"
#include "tools/conformance/protocol.hpp"
#include "tools/reports/terminal/terminal_reports.hpp"

namespace starmerge {
namespace {

const std::filesystem::path fixtures_folder = STARMERGE_SOURCE_DIR "/fixtures";

const std::vector<Fixture>& all_fixtures() {
  static const std::vector<Fixture> all = read_fixtures(fixtures_folder / "cases");
  return all;
}

/// As `run_case` on `starmerge adapter`, without a process.
Judgement run_in_process(const Fixture& fixture, std::optional<Fault> fault = std::nullopt) {
  Finished run;
  try {
    const auto reply = answer(fixture.request, fault);
    run = {.code = reply ? 0 : 4, .out = reply.value_or(Json()).dump()};
  } catch (const Refusal& refusal) {
    run = {.code = 2, .err = refusal.what()};
  }
  return judge(fixture, run, false);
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
  ASSERT_GE(all_fixtures().size(), 100U);
  for (const Fixture& fixture : all_fixtures()) {
    const Judgement result = run_in_process(fixture);
    EXPECT_EQ(result.status, CaseStatus::passed) << format_counterexample(result.counterexample);
  }
}

TEST(Fixtures, EachSaysWhatItIsFor) {
  std::ifstream file(STARMERGE_SOURCE_DIR "/docs/specification.md");
  const std::string specification(std::istreambuf_iterator<char>(file), {});
  for (const Fixture& fixture : all_fixtures()) {
    const Json json = read_json(fixture.file);
    EXPECT_EQ(fixture.file, fixtures_folder / "cases" / (fixture.id + ".json"));
    EXPECT_FALSE(fixture.about.empty()) << fixture.id;
    EXPECT_TRUE(json.contains("source")) << fixture.id;
    EXPECT_NE(specification.find("## " + json.value("section", "none")), std::string::npos)
        << fixture.id;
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
    EXPECT_TRUE(of_fixture.accepts(read_json(fixture.file)));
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

TEST(Fixtures, EveryFaultyVariantFailsOne) {
  for (const Fault fault : all_faults) {
    const auto fails = [&](const Fixture& one) {
      return run_in_process(one, fault).status == CaseStatus::failed;
    };
    EXPECT_TRUE(std::ranges::any_of(all_fixtures(), fails)) << name_of(fault);
  }
}

TEST(Fuzzing, FindsAndShrinksAFault) {
  const FuzzResult result =
      fuzz({}, [](const Fixture& one) { return run_in_process(one, Fault::no_completion); });
  ASSERT_TRUE(result.failure);
  EXPECT_LE(result.rows_after, 4U);
  EXPECT_LT(result.rows_after, result.rows_before);
}

TEST(Fuzzing, PassesTheReference) {
  const auto run = [](const Fixture& one) { return run_in_process(one); };
  EXPECT_EQ(fuzz({.cases = 30, .extensions = true}, run).passed, 30U);
}

}  // namespace
}  // namespace starmerge
