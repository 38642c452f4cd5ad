#include <fmt/format.h>

#include "tools/merge/history/history.hpp"
#include "tools/stores/engines/postgresql_address.hpp"
#include "tools/support/system/files.hpp"
#include "tools/tables/postgresql/database_schema.hpp"
#include "tools/tables/sqlite/database.hpp"
#include "tools/tables/sqlite/sqlite_format.hpp"
#include "tools/tables/warehouses/formats.hpp"

namespace starmerge {
namespace {

/// The lines of a report, where the format of the source keeps them.
std::vector<std::string> report_lines(Source& source, const std::string& report, Engines& engines) {
  const std::filesystem::path description = source.files.front();
  const std::string table(reports_table);
  const auto query = [&](const std::string& from, const char* order) {
    return fmt::format("SELECT line FROM {} WHERE file = '{}' ORDER BY {}", from, report, order);
  };
  std::vector<std::string> lines;
  if (is_postgresql_address(description.native())) {
    const DatabaseSchema schema(description, engines);
    if (!has_level(schema.relations("has_table_privilege(c.oid, 'SELECT')"), table)) return lines;
    for (auto& row : schema.server.run(query(schema.qualified(table), "place")))
      lines.push_back(std::move(row.at(0)));
    return lines;
  }
  if (description.filename() != "warehouse.json") {
    if (!is_regular_file(description) || &source_format(description) != &sqlite_format())
      return lines;
    Database database(description, Database::Access::read);
    if (!has_level(database.first_column("SELECT name FROM sqlite_master"), table)) return lines;
    return database.first_column(query(table, "rowid"));
  }
  const std::filesystem::path file = description.parent_path() / report;
  if (!exists(file)) return lines;
  source.files.push_back(file);
  lines.emplace_back();
  InputFile(file).read_in_blocks([&](std::string_view block) {
    for (const char c : block) c == '\n' ? void(lines.emplace_back()) : lines.back().push_back(c);
  });
  return lines;
}

void read_report(Source& source, const std::string& report, Engines& engines, const Levels& keys,
                 const std::function<void(const JsonObject&)>& take) {
  for (std::size_t number = 0; const std::string& line : report_lines(source, report, engines)) {
    ++number;
    if (line.find_first_not_of(" \r") == std::string::npos) continue;
    const std::string place =
        fmt::format("{}, its {}, line {}", source.files.front().string(), report, number);
    try {
      const Json json = parse_json(line, place);
      take(JsonObject(json, place, keys));
    } catch (const Refusal& refusal) {
      throw Refusal(refusal.place, refusal.problem,
                    "Restore that report, or remove it: the merge then does without what it says");
    }
  }
}

void read_completion(const JsonObject& line, MergeHistory& history, Dictionary& dictionary) {
  const Levels ends = line.texts("roll_up");
  if (ends.size() != 2) throw Refusal(line.place_of("roll_up"), "it is not two columns", "");
  const CompletedCells group{line.text("table"), {ends[0], ends[1]}, line.text("donor_table")};
  auto& all = history.completed;
  if (all.empty() || all.back().table != group.table || all.back().roll_up != group.roll_up ||
      all.back().donor_table != group.donor_table)
    all.push_back(group);
  const auto cell = [&](const char* key) { return dictionary.intern(line.text_or(key, "")); };
  all.back().cells.push_back({cell("id"),
                              cell("value"),
                              {},
                              cell("donor_id"),
                              line.text_or("evidence", "") == "thin",
                              cell("source")});
}

void read_key_or_ids(const JsonObject& line, MergeHistory& history, Dictionary& dictionary) {
  if (line.find("matched_on") != nullptr) {
    history.keys[line.text("table")] = {line.texts("matched_on"), line.flag_or("guessed", false)};
    return;
  }
  if (history.ids.empty() || !line.flag_or("continued", false))
    history.ids.push_back({line.text("source"), line.text("table"), line.text("fingerprint")});
  SourceIds& ids = history.ids.back();
  for (const std::string& id : line.texts("ids")) ids.own.push_back(dictionary.intern(id));
  for (const std::string& id : line.texts(line.find("now") != nullptr ? "now" : "ids"))
    ids.now.push_back(dictionary.intern(id));
  if (ids.own.size() != ids.now.size())
    throw Refusal(line.place_of("now"), "it is not as long as 'ids'", "");
}

}  // namespace

MergeHistory read_history(Source& source, Dictionary& dictionary, Engines& engines) {
  MergeHistory history;
  read_report(source, "completions.jsonl", engines,
              {"table", "id", "column", "value", "roll_up", "donor_table", "donor_id", "evidence",
               "source"},
              [&](const JsonObject& line) { read_completion(line, history, dictionary); });
  read_report(
      source, "history.jsonl", engines,
      {"table", "matched_on", "guessed", "source", "fingerprint", "continued", "ids", "now"},
      [&](const JsonObject& line) { read_key_or_ids(line, history, dictionary); });
  return history;
}

void write_history(const std::filesystem::path& file, const MergeHistory& history,
                   const Dictionary& dictionary) {
  constexpr std::size_t ids_in_a_line = 1000;
  FileWriter writer(file);
  const auto write = [&](const Json& line) {
    writer.write(line.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n");
  };
  for (const auto& [table, key] : history.keys)
    write({{"table", table}, {"matched_on", key.columns}, {"guessed", key.is_guessed}});
  for (const SourceIds& ids : history.ids) {
    const bool have_changed = ids.own != ids.now;
    for (std::size_t first = 0; first < ids.own.size(); first += ids_in_a_line) {
      const auto texts = [&](const std::vector<Code>& cells) {
        Json::array_t some;
        for (std::size_t i = first; i < std::min(first + ids_in_a_line, cells.size()); ++i)
          some.emplace_back(dictionary.text(cells[i]));
        return some;
      };
      Json line{{"table", ids.table}, {"source", ids.source}, {"fingerprint", ids.fingerprint}};
      if (first > 0) line["continued"] = true;
      line["ids"] = texts(ids.own);
      if (have_changed) line["now"] = texts(ids.now);
      write(line);
    }
  }
  writer.close();
}

}  // namespace starmerge
