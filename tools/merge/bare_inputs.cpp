#include "tools/merge/bare_inputs.hpp"

#include "model/validity.hpp"
#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/tables/warehouses/read_warehouse.hpp"

namespace starmerge {

std::filesystem::path home_of(const std::filesystem::path& source) {
  if (is_postgresql_address(source.native())) return {};
  return is_directory(source) ? source : source.parent_path();
}

BareInput survey_source(const std::filesystem::path& source, const std::filesystem::path& base,
                        const std::vector<std::string>& facts,
                        const std::vector<entry::TableRole>& entries, const TextAnswers& answers,
                        Dictionary& dictionary, Engines& engines) {
  FoundTables found = find_tables(source, base, entries, answers, dictionary, engines);
  BareInput input{is_postgresql_address(source.native()) ? PostgresqlAddress(source.native()).schema
                                                         : canonical(source).stem().string(),
                  std::move(found)};
  const std::vector<BareTable>& tables = input.found.tables;
  for (const auto& fact : facts)
    validity::require_among("--fact", "table", fact, validity::names_of(tables));
  for (const BareTable& table : tables) input.survey.emplace_back(table, tables, dictionary);
  input.doubts = describing::link_tables(input.survey, facts);
  return input;
}

void describe_source(BareInput& input, const std::vector<std::string>& facts,
                     Dictionary& dictionary) {
  FoundTables& found = input.found;
  input.described = describe_tables(input.name, found, input.survey, facts, dictionary);
  std::ranges::move(doubts_about(input.survey), std::back_inserter(input.doubts));
  input.survey.clear();
  for (std::size_t t = 0; t < found.tables.size(); ++t) {
    const TableSettings settings =
        parse_table_settings(found.sources[t], input.name, Cells::tidied);
    input.tables[{settings.file, settings.table}] = std::move(found.tables[t]);
  }
}

Findings find_made_up_ids(Json description, ReadTables tables, const std::filesystem::path& file,
                          Dictionary& dictionary, Engines& engines) {
  Json faulty = Json::array();
  for (Json& dimension : description["dimensions"]) {
    if (dimension.contains("faulty_ids")) faulty.push_back(std::move(dimension));
  }
  description["dimensions"] = std::move(faulty);
  description.erase("facts");
  Findings findings = read_described(description, file, dictionary, Purpose::input, engines,
                                     nullptr, std::move(tables))
                          .findings;
  std::erase_if(findings, [](const Finding& one) {
    return !std::holds_alternative<found::MadeUpIds>(one.evidence);
  });
  return findings;
}

Json moved_description(Json description, const std::filesystem::path& source,
                       const std::filesystem::path& folder) {
  const auto move_files = [&](Json& owner) {
    Json& table = owner["table"];
    // A loop over one text visits that text.
    for (Json& path : table.is_object() ? table["file"] : table) {
      if (is_postgresql_address(path.get<std::string>())) continue;
      const auto file = weakly_canonical(absolute(home_of(source) / path.get<std::string>()));
      path = (folder.empty() ? file : proximate(file, absolute(folder))).string();
    }
  };
  for (Json& fact : description["facts"]) move_files(fact);
  for (Json& dimension : description["dimensions"]) {
    move_files(dimension);
    if (!dimension.contains("snowflake")) continue;
    for (Json& part : dimension["snowflake"]) move_files(part);
  }
  return description;
}

}  // namespace starmerge
