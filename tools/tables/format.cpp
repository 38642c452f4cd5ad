#include "tools/tables/format.hpp"

#include <ranges>
#include <utility>

#include <fmt/format.h>

#include "tools/support/text/encoding.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {

void RowSink::drain(Table<Code>& rows, Dictionary& dictionary) {
  Table<Code> full;
  for (auto& [name, cells] : rows.columns) full.columns.push_back({name, std::exchange(cells, {})});
  add(full, dictionary);
  dictionary = Dictionary();
}

Json TableTarget::add_from_engine(const Fact<Code>& fact, const EngineRows& /*rows*/) {
  throw std::logic_error("this format cannot take " + fact.name + " from an engine");
}

BareTable bare_table(const std::string& name, Dictionary& dictionary, const TextAnswers& answers,
                     const std::function<LoadedTable(const TableQuery&)>& read) {
  BareTable bare{name};
  bare.as_read = read({dictionary, bare.findings, {.answers = answers}, name});
  bare.table = std::exchange(bare.as_read->table, {});
  return bare;
}

Levels chosen_names(Levels own, const std::string& place, const TableSettings& settings) {
  if (settings.columns.empty()) return own;
  if (settings.columns.size() == own.size()) return settings.columns;
  throw Refusal(
      settings.place,
      fmt::format("'columns' has {}, but {} has {}", counted(settings.columns.size(), "name"),
                  place, counted(own.size(), "column")),
      "Name each column, or remove 'columns'");
}

std::string choose_table(const std::filesystem::path& file, const std::vector<std::string>& names,
                         const TableQuery& query,
                         const std::function<std::string(const std::string&)>& short_name) {
  const TableSettings& settings = query.settings;
  const std::string& wanted = settings.table.empty() ? query.owner : settings.table;
  if (has_level(names, wanted)) return wanted;
  for (const std::string& name : names) {
    if (folded(short_name(name)) == folded(wanted)) return name;
  }
  if (settings.table.empty() && names.size() == 1) return names.front();
  throw Refusal(settings.place, file.string() + " has no table " + in_quotes(wanted),
                names.empty() ? "Name a file that has tables"
                              : R"(Name it as {"file": …, "table": …}. )" + suggest(wanted, names));
}

Levels lines_of(std::string_view text) {
  Levels lines;
  for (const auto& line : std::views::split(text, '\n'))
    lines.emplace_back(line.begin(), line.end());
  return lines;
}

Finding unreadable_table(const std::string& name, const Refusal& refusal) {
  std::string_view place = refusal.place;
  if (place.starts_with(name)) place.remove_prefix(std::min(name.size() + 2, place.size()));
  const std::string reason =
      fmt::format("{}{}{}. {}", place, place.empty() ? "" : ": ", refusal.problem, refusal.remedy);
  return {{}, found::Skipped{name, found::Skipped::unreadable, reason}};
}

std::string signed_text(Json description) {
  description["written_by"] = "starmerge";
  return format_json(description);
}

bool is_signed(const Json& description) {
  return description.is_object() && description.value("written_by", Json()) == "starmerge";
}

}  // namespace starmerge
