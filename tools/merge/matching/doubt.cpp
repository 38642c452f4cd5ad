#include "tools/merge/matching/doubt.hpp"

#include <algorithm>
#include <array>

namespace starmerge {

std::string name_of(Topic topic) {
  constexpr std::array names{"table",   "pairing", "day order", "members", "spelling", "events",
                             "meaning", "unit",    "roll-up",   "flaw",    "encoding", "number"};
  return names.at(static_cast<std::size_t>(topic));
}

Doubt Doubt::or_accept(std::string text, const Attribute& column) && {
  answers.push_back({std::move(text), {.accepted = {{name_of(topic), table, column}}}});
  return std::move(*this);
}

Doubts open_doubts(Doubts doubts, const Matching& matching) {
  const auto is_given = [&](const PossibleAnswer& answer) {
    return !answer.entries.accepted.empty() &&
           std::ranges::count(matching.accepted, answer.entries.accepted[0]) > 0;
  };
  std::erase_if(doubts,
                [&](const Doubt& doubt) { return std::ranges::any_of(doubt.answers, is_given); });
  std::ranges::stable_sort(doubts, {}, &Doubt::topic);
  return doubts;
}

}  // namespace starmerge
