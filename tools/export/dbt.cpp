#include <algorithm>

#include <fmt/format.h>

#include "model/dependency.hpp"
#include "tools/export/project.hpp"
#include "tools/support/system/files.hpp"

namespace starmerge {
namespace {

constexpr auto test_of_a_roll_up =
    R"({# Each value of the column lies in at most one value of the level above it. #}
{% test rolls_up(model, column_name, to) %}
select {{ column_name }}
from {{ model }}
where {{ column_name }} is not null
group by {{ column_name }}
having count(distinct {{ to }}) > 1
{% endtest %}
)";

using TestsByColumn = std::map<Attribute, Json>;

TestsByColumn tests_of(const Dimension<Code>& dimension, Levels& notes) {
  TestsByColumn tests{{dimension.id, Json::array({"unique", "not_null"})}};
  for (const Step& step : united(steps_of(dimension.hierarchies), dimension.weak)) {
    if (step.lower == dimension.id) continue;
    if (dependency_in(dimension.table, step).is_functional()) {
      tests[step.lower].push_back(
          {{"rolls_up", {{"arguments", {{"to", in_double_quotes(step.upper)}}}}}});
    } else {
      notes.push_back(fmt::format("{}: {} → {} has exceptions, so it has no test.", dimension.name,
                                  step.lower, step.upper));
    }
  }
  return tests;
}

TestsByColumn tests_of(const Fact<Code>& fact, const Warehouse<Code>& warehouse,
                       Identifiers& sources, Levels& notes) {
  TestsByColumn tests;
  for (const Link& link : fact.links) {
    const Dimension<Code>& target = *find_by_name(warehouse.dimensions, link.dimension);
    Json test{{"arguments",
               {{"to", fmt::format("source('warehouse', '{}')", sources.of(target.name))},
                {"field", in_double_quotes(target.id)}}}};
    const CellSet<Code> ids = values_in(target.table[target.id]);
    if (std::ranges::any_of(fact.table[link.column],
                            [&](Code id) { return !id.empty() && !ids.contains(id); })) {
      test["config"] = {{"severity", "warn"}};
      notes.push_back(
          fmt::format("{}: some values of {} have no row in {}, so that test only warns.",
                      fact.name, link.column, target.name));
    }
    tests[link.column].push_back({{"relationships", test}});
  }
  return tests;
}

}  // namespace

Levels write_dbt_project(const ExportedWarehouse& exported, const std::filesystem::path& folder) {
  Levels notes;
  Identifiers sources;
  Json tables = Json::array();
  const auto add = [&](const auto& table, const TestsByColumn& tests) {
    Json columns = Json::array();
    for (const Attribute& name : table.table.names()) {
      Json& column = columns.emplace_back(Json{
          {"name", name}, {"quote", true}, {"data_type", exported.types.at({table.name, name})}});
      if (tests.contains(name)) column["data_tests"] = tests.at(name);
    }
    tables.push_back(
        {{"name", sources.of(table.name)}, {"identifier", table.name}, {"columns", columns}});
  };
  for (const auto& dimension : exported.warehouse.dimensions)
    add(dimension, tests_of(dimension, notes));
  for (const auto& fact : exported.warehouse.facts)
    add(fact, tests_of(fact, exported.warehouse, sources, notes));

  const Json source{{"name", "warehouse"},
                    {"schema", "main"},
                    {"quoting", {{"identifier", true}}},
                    {"tables", tables}};
  write_yaml(folder / "models/sources.yml", {{"version", 2}, {"sources", Json::array({source})}});
  write_yaml(
      folder / "dbt_project.yml",
      {{"name", "warehouse"}, {"profile", "warehouse"}, {"require-dbt-version", ">=1.10.8"}});
  const Json output{{"type", "duckdb"}, {"path", exported_database}};
  write_yaml(folder / "profiles.yml",
             {{"warehouse", {{"target", "local"}, {"outputs", {{"local", output}}}}}});
  create_folder(folder / "tests/generic");
  write_file(folder / "tests/generic/rolls_up.sql", test_of_a_roll_up);
  notes.emplace_back("Run `dbt build` in that folder, with dbt-duckdb installed.");
  return notes;
}

}  // namespace starmerge
