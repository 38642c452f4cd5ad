#include <fmt/format.h>

#include "tools/merge/history/history.hpp"
#include "tools/support/system/files.hpp"
#include "tools/tables/warehouses/formats.hpp"

namespace starmerge {
namespace {

struct StoredReports {
  const std::filesystem::path& description;
  std::vector<std::filesystem::path>& files;
  Engines& engines;

  Levels lines(const std::string& report) const {
    if (is_database(description))
      return source_format(description).open(description, engines)->report(report);
    const std::filesystem::path file = description.parent_path() / report;
    if (!exists(file)) return {};
    std::string text;
    InputFile(files.emplace_back(file)).read_in_blocks([&](std::string_view block) {
      text += block;
    });
    return lines_of(text);
  }
};

void read_report(const StoredReports& stored, const std::string& report, const Levels& keys,
                 const std::function<void(const JsonObject&)>& take) {
  for (std::size_t number = 0; const std::string& line : stored.lines(report)) {
    ++number;
    if (line.find_first_not_of(" \r") == std::string::npos) continue;
    const std::string place =
        fmt::format("{}, its {}, line {}", stored.description.string(), report, number);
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
  all.back().cells.push_back({cell("id"), cell("value"), cell("donor_id")});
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

MergeHistory read_history(const std::filesystem::path& file,
                          std::vector<std::filesystem::path>& files, Dictionary& dictionary,
                          Engines& engines) {
  const StoredReports stored{file, files, engines};
  MergeHistory history;
  read_report(stored, "completions.jsonl",
              {"table", "id", "column", "value", "roll_up", "donor_table", "donor_id", "evidence",
               "source"},
              [&](const JsonObject& line) { read_completion(line, history, dictionary); });
  read_report(
      stored, "history.jsonl",
      {"table", "matched_on", "guessed", "source", "fingerprint", "continued", "ids", "now"},
      [&](const JsonObject& line) { read_key_or_ids(line, history, dictionary); });
  return history;
}

}  // namespace starmerge
