#include "tools/tables/warehouses/link_spelling.hpp"

#include <unordered_map>

#include "model/validity.hpp"

namespace starmerge {

Readings link_readings(const JsonObject& link) {
  const Json* as = link.find("as");
  if (as == nullptr) return {};
  const auto names = as->is_array() ? link.texts("as") : std::vector{link.text("as")};
  if (names.empty() || names.size() > 2 || link.at("column").is_array()) {
    throw Refusal(link.place_of("as"), "it does not say how to read one column and its id",
                  R"(Give one reading for both, such as "text", or a list of two)");
  }
  std::vector<std::string> known;
  for (const Reading& reading : all_readings()) known.emplace_back(reading.name);
  for (const std::string& name : names)
    validity::require_among(link.place_of("as"), "reading", name, known);
  return {reading_named(names.front()), reading_named(names.back())};
}

CellMap<Code, Code> ids_spelled_otherwise(const std::vector<Code>& values,
                                          const std::vector<Code>& ids, const Readings& readings,
                                          const Dictionary& dictionary) {
  const CellSet<Code> written(ids.begin(), ids.end());
  const auto is_found = [&](Code value) { return value.empty() || written.contains(value); };
  if (std::ranges::all_of(values, is_found)) return {};
  // The empty cell stands for a value that several ids have.
  std::unordered_map<std::string, Code> by_value;
  for (const Code id : written) {
    const auto plain = id.empty() ? std::nullopt : readings.second->read(dictionary.text(id));
    if (plain && !by_value.try_emplace(*plain, id).second) by_value[*plain] = {};
  }
  CellMap<Code, Code> found;
  for (const Code value : CellSet<Code>(values.begin(), values.end())) {
    const auto plain =
        is_found(value) ? std::nullopt : readings.first->read(dictionary.text(value));
    const auto id = plain ? by_value.find(*plain) : by_value.end();
    if (id != by_value.end() && !id->second.empty()) found[value] = id->second;
  }
  return found;
}

std::vector<Respelling::Change> changes_in(const std::vector<Code>& values,
                                           CellMap<Code, Code> replacements) {
  std::vector<Respelling::Change> changes;
  for (const Code value : values) {
    const auto found = replacements.find(value);
    if (found == replacements.end()) continue;
    changes.push_back({value, found->second});
    replacements.erase(found);
  }
  return changes;
}

void replace_cells(std::vector<Code>& cells, const CellMap<Code, Code>& replacements) {
  for (Code& cell : cells) {
    if (const auto found = replacements.find(cell); found != replacements.end())
      cell = found->second;
  }
}

}  // namespace starmerge
