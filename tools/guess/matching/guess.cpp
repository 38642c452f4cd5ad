#include "tools/guess/matching/guess.hpp"

#include <fmt/format.h>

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

bool Guess::take_or_doubt(Doubt doubt, const std::string& why) {
  if (is_given) {
    doubts.push_back(std::move(doubt));
  } else {
    take(doubt.answers.at(0).entries, doubt.table, why);
  }
  return !is_given;
}

void Guess::offer(Json& list, const Matching& entries, const std::string& why) {
  const Json lists = lists_of(entries);
  for (const auto& [name, items] : lists.items()) {
    for (const Json& item : items)
      list.emplace_back(item)["why"] = fmt::format(R"({}. To take it, move it to "{}")", why, name);
  }
}

}  // namespace starmerge
