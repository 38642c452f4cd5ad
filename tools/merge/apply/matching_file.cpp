#include "tools/merge/apply/matching_file.hpp"

#include <fmt/format.h>

#include "model/validity.hpp"

namespace starmerge {
namespace {

/// The lists of a matching file in their order, each with the keys of its entries.
const std::vector<std::pair<std::string, std::vector<std::string>>> matching_lists{
    {"same", {"left", "right"}},
    {"distinct", {"left", "right"}},
    {"spellings", {"left", "right", "as", "map"}},
    {"unknown", {"dimension", "left", "right"}},
    {"keys", {"dimension", "left", "right"}},
    {"references", {"right", "dimension"}},
    {"versions", {"dimension", "member", "from", "to", "current"}},
    {"placeholders", {"column", "values"}},
    {"links", {"left", "right", "dimension"}},
    {"facts", {"left", "right", "fuse", "key", "apart"}},
    {"below", {"lower", "upper"}},
    {"never_below", {"lower", "upper"}},
    {"never_complete", {"lower", "upper"}},
    {"within", {"lower", "upper"}}};

}  // namespace

MatchingFile::MatchingFile(const std::string& matching) : place_(matching) {
  if (is_automatic() || is_exact()) return;
  if (!std::filesystem::exists(matching)) {
    throw Refusal("--matching " + matching, "there is no such file",
                  "Give auto, exact, or a file that `starmerge match` wrote");
  }
  read(read_json(matching));
}

MatchingFile::MatchingFile(const Json& json, std::string place) : place_(std::move(place)) {
  read(json);
}

void MatchingFile::read(const Json& json) {
  std::vector<std::string> known{"format", "suggestions", "questions"};
  for (const auto& [list, keys] : matching_lists) known.push_back(list);
  const JsonObject top(json, place_, known);
  if (top.at("format") != 1) {
    throw Refusal(top.place_of("format"), "this version is unknown", "Use 1, or a newer starmerge");
  }
  for (const auto& [list, keys] : matching_lists) {
    for (const Json& entry : top.list_or_none(list)) lists_[list].push_back(entry);
    for (const JsonObject& line : lines(list))
      validity::require_among(line.place_of("by"), "author", line.text_or("by", "user"),
                              {"auto", "user"});
  }
}

JsonObject MatchingFile::view(const std::string& list, std::size_t index) const {
  auto keys =
      std::ranges::find(matching_lists, list, [](const auto& one) { return one.first; })->second;
  keys.insert(keys.end(), {"by", "why"});
  return {lists_.at(list)[index], fmt::format("{}, '{}'[{}]", place_, list, index), keys};
}

std::vector<JsonObject> MatchingFile::lines(const std::string& list) const {
  std::vector<JsonObject> all;
  const auto entries = lists_.find(list);
  while (entries != lists_.end() && all.size() < entries->second.size())
    all.push_back(view(list, all.size()));
  return all;
}

JsonObject MatchingFile::add(Line line, const std::string& why) {
  line.entry["by"] = "auto";
  line.entry["why"] = why;
  lists_[line.list].push_back(std::move(line.entry));
  return view(line.list, lists_[line.list].size() - 1);
}

Json MatchingFile::json() const {
  Json json{{"format", 1}};
  for (const auto& [list, keys] : matching_lists) {
    const auto entries = lists_.find(list);
    json[list] = entries == lists_.end() ? Json::array() : Json(entries->second);
  }
  return json;
}

}  // namespace starmerge
