#include "tools/files/id_spellings.hpp"

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <fmt/core.h>

#include "tools/files/encoding.hpp"
#include "tools/files/local_date.hpp"
#include "tools/files/local_number.hpp"
#include "tools/support/terminal.hpp"

namespace starmerge {
namespace {

using IdReading = std::optional<std::string> (*)(std::string_view);

struct IdMeetings {
  std::size_t count = 0;
  Code left{};
  Code right{};
};

std::vector<Code> ids_missing_from(const std::vector<Code>& others, std::vector<Code> ids) {
  const boost::unordered_flat_set<Code> present(others.begin(), others.end());
  std::erase_if(ids, [&](Code id) { return present.contains(id); });
  return ids;
}

// The most meetings that any one reading of each side gives.
IdMeetings best_meetings(const std::vector<Code>& left, const std::vector<Code>& right,
                         std::initializer_list<IdReading> readings, const Dictionary& dictionary) {
  IdMeetings best;
  Dictionary::Scratch scratch{};
  for (const IdReading read_left : readings) {
    boost::unordered_flat_map<std::string, Code> left_ids;
    for (const Code id : left) {
      if (auto plain = read_left(dictionary.spell(id, scratch))) left_ids.emplace(*plain, id);
    }
    if (left_ids.empty()) continue;
    for (const IdReading read_right : readings) {
      IdMeetings meetings;
      for (const Code id : right) {
        const auto plain = read_right(dictionary.spell(id, scratch));
        const auto met = plain ? left_ids.find(*plain) : left_ids.end();
        if (met != left_ids.end() && meetings.count++ == 0) meetings = {1, met->second, id};
      }
      if (meetings.count > best.count) best = meetings;
    }
  }
  return best;
}

void warn_of_spellings(const Dimension<Code>& left, const Dimension<Code>& right,
                       const Dictionary& dictionary, std::vector<std::string>& warnings) {
  const auto& left_ids = left.table[left.id];
  const auto& right_ids = right.table[right.id];
  // No two such numerals are the same integer or the same date.
  const auto is_simple = [](Code id) { return id.is_packed() && id.scale() == 0; };
  if (std::ranges::all_of(left_ids, is_simple) && std::ranges::all_of(right_ids, is_simple)) return;
  const auto only_left = ids_missing_from(right_ids, left_ids);
  const auto only_right = ids_missing_from(left_ids, right_ids);
  const IdMeetings dates =
      best_meetings(only_left, only_right,
                    {[](std::string_view id) { return plain_date(id, DateOrder::day_first); },
                     [](std::string_view id) { return plain_date(id, DateOrder::month_first); }},
                    dictionary);
  const IdMeetings integers =
      best_meetings(only_left, only_right,
                    {[](std::string_view id) { return plain_integer(id, '.'); }}, dictionary);
  const bool as_dates = dates.count > integers.count;
  const IdMeetings& meetings = as_dates ? dates : integers;
  if (meetings.count == 0) return;
  warnings.push_back(fmt::format(
      R"(dimension {0}: ids such as {1} and {2} are kept apart, but {3} would meet as {4}s. If they )"
      R"(are the same, add "types": {{"{5}": "{4}"}} to the dimension's table on both sides)",
      in_quotes(left.name), in_quotes(dictionary.text(meetings.left)),
      in_quotes(dictionary.text(meetings.right)), with_commas(meetings.count),
      as_dates ? "date" : "integer", left.id));
}

}  // namespace

std::vector<std::string> id_spelling_warnings(const Warehouse<Code>& left,
                                              const Warehouse<Code>& right,
                                              const Dictionary& dictionary) {
  std::vector<std::string> warnings;
  for (const auto& one : left.dimensions) {
    const std::string id = folded(one.id);
    for (const auto& other : right.dimensions) {
      if (folded(other.id) == id) warn_of_spellings(one, other, dictionary, warnings);
    }
  }
  return warnings;
}

}  // namespace starmerge
