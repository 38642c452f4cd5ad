#include "tools/guess/matching/guess.hpp"

namespace starmerge {

void Guess::take(Matching entries, const std::string& table, const std::string& why) {
  if (!table.empty()) reasons.push_back({{.table = table}, found::Decision{why}});
  for_each_list([&](const char* /*name*/, auto list) {
    for (auto& one : entries.*list) {
      one.note = {"--matching auto", true, why};
      (matching.*list).push_back(std::move(one));
    }
  });
}

bool Guess::take_or_doubt(const Matching& entries, const std::string& why, Doubt doubt,
                          Assumption assumption) {
  if (is_given) {
    doubt.resolutions.insert(doubt.resolutions.begin(), resolution_of(assumption, entries));
    doubts.push_back(std::move(doubt));
  } else {
    take(entries, doubt.table, why);
  }
  return !is_given;
}

void Guess::offer(Json& list, const Matching& entries, const std::string& why) {
  for (const auto& [name, json] : resolution_of(Assumption::meant, entries).lines)
    list.emplace_back(parse_json(json, name))["why"] = why;
}

}  // namespace starmerge
