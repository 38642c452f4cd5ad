#include <algorithm>
#include <regex>

#include <fmt/format.h>

#include "tools/export/project.hpp"
#include "tools/support/system/files.hpp"

namespace starmerge {
namespace {

std::string cube_type_of(const std::string& type) {
  static const std::regex number("U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|DECIMAL.*|FLOAT|DOUBLE");
  if (std::regex_match(type, number)) return "number";
  if (type == "DATE" || type.starts_with("TIMESTAMP")) return "time";
  return type == "BOOLEAN" ? "boolean" : "string";
}

std::string own_column(const Attribute& column) { return "{CUBE}." + in_double_quotes(column); }

class CubeWriter {
 public:
  explicit CubeWriter(const ExportedWarehouse& exported) : exported_(exported) {
    for (const auto& dimension : exported.warehouse.dimensions) add(dimension, dimension.name);
    for (const auto& fact : exported.warehouse.facts) add(fact);
  }

  Json cubes = Json::array();
  Levels notes;

 private:
  /// With a Cube dimension for each of the columns.
  Json cube_of(const std::string& table, const std::string& title, const Levels& columns,
               const Attribute& key, Identifiers& members) {
    Json cube{{"name", names_.of(title)}, {"title", title}, {"sql_table", in_double_quotes(table)}};
    for (const Attribute& column : columns) {
      const std::string type = cube_type_of(exported_.types.at({table, column}));
      const std::string sql =
          type == "time" ? "CAST(" + own_column(column) + " AS TIMESTAMP)" : own_column(column);
      Json& member = cube["dimensions"].emplace_back(
          Json{{"name", members.of(column)}, {"title", column}, {"sql", sql}, {"type", type}});
      if (column == key)
        member.update({{"primary_key", true}, {"public", column != exported_row_number}});
    }
    return cube;
  }

  void add(const Dimension<Code>& dimension, const std::string& title) {
    Identifiers members;
    Json cube = cube_of(dimension.name, title, dimension.table.names(), dimension.id, members);
    for (const auto& [name, levels] : dimension.hierarchies) {
      // Cube lists the levels from the top down.
      Levels listed;
      for (const Attribute& level : levels) listed.insert(listed.begin(), members.of(level));
      cube["hierarchies"].push_back(
          {{"name", members.of(fmt::format("by {} {}", levels.back(),
                                           cube.value("hierarchies", Json::array()).size() + 1))},
           {"levels", listed}});
    }
    cubes.push_back(std::move(cube));
  }

  void add(const Fact<Code>& fact) {
    Identifiers members;
    Levels columns = fact.table.names();
    std::erase_if(columns, [&](const Attribute& one) { return has_level(fact.measures, one); });
    Json cube = cube_of(fact.name, fact.name, columns, exported_row_number, members);
    for (const Link& link : fact.links) {
      const Dimension<Code>& target = *find_by_name(exported_.warehouse.dimensions, link.dimension);
      // Cube joins one cube in one way, so each of several roles gets a cube of its own.
      const bool plays_roles = std::ranges::count(fact.links, link.dimension, &Link::dimension) > 1;
      const std::string title =
          plays_roles ? fmt::format("{} as {}", target.name, link.column) : target.name;
      if (plays_roles && roles_.insert(title).second) add(target, title);
      const std::string& name = names_.of(title);
      cube["joins"].push_back({{"name", name},
                               {"relationship", "many_to_one"},
                               {"sql", fmt::format("{} = {{{}}}.{}", own_column(link.column), name,
                                                   in_double_quotes(target.id))}});
    }
    for (const Attribute& measure : fact.measures) {
      const std::string& how = exported_.aggregations.at({fact.name, measure});
      // A text such as `n/a` counts in no total.
      const bool has_text = cube_type_of(exported_.types.at({fact.name, measure})) != "number";
      const std::string sql = has_text ? "TRY_CAST(" + own_column(measure) + " AS DECIMAL(38, 10))"
                                       : own_column(measure);
      cube["measures"].push_back(
          {{"name", members.of(measure)}, {"title", measure}, {"sql", sql}, {"type", how}});
      notes.push_back(fmt::format("{}.{} is aggregated by {}.", fact.name, measure, how));
    }
    cube["measures"].push_back({{"name", members.of("row count")}, {"type", "count"}});
    cubes.push_back(std::move(cube));
  }

  const ExportedWarehouse& exported_;
  Identifiers names_;
  std::set<std::string> roles_;
};

}  // namespace

Levels write_cube_project(const ExportedWarehouse& exported, const std::filesystem::path& folder) {
  CubeWriter writer(exported);
  write_yaml(folder / "model/cubes.yml", {{"cubes", writer.cubes}});
  write_file(
      folder / ".env",
      fmt::format("CUBEJS_DB_TYPE=duckdb\nCUBEJS_DB_DUCKDB_DATABASE_PATH={}\n", exported_database));
  writer.notes.emplace_back(
      R"(A measure is summed, unless its fact's "aggregations" in the description says otherwise.)");
  return writer.notes;
}

}  // namespace starmerge
