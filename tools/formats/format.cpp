#include "tools/formats/format.hpp"

namespace starmerge {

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
