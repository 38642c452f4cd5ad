#include "tools/formats/format.hpp"

#include "tools/text/encoding.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {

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
      const Json name = table->is_object() ? table->value("table", Json()) : *table;
      if (name.is_string()) tables.insert(name.get<std::string>());
    }
  }
  return tables;
}

}  // namespace starmerge
