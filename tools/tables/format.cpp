#include "tools/tables/format.hpp"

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

std::optional<std::set<std::string>> signed_tables(const Json& description) {
  if (!description.is_object() || description.value("written_by", Json()) != "starmerge") return {};
  std::set<std::string> tables;
  for (const char* key : {"dimensions", "facts"}) {
    for (const Json& item : description.value(key, Json::array())) {
      const auto table = item.find("table");
      if (table == item.end()) continue;
      const Json name =
          table->is_object() ? table->value("table", table->value("file", Json())) : *table;
      if (name.is_string()) tables.insert(name.get<std::string>());
    }
  }
  return tables;
}

}  // namespace starmerge
