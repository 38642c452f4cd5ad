#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "model/pairing.hpp"
#include "tools/planning/plan.hpp"
#include "tools/text/encoding.hpp"
#include "tools/text/local_spellings.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

using IdReading = std::optional<std::string> (*)(std::string_view);

struct IdMeetings {
  std::size_t count = 0;
  Code left{};
  Code right{};
};

std::vector<Code> ids_missing_from(const std::vector<Code>& others, std::vector<Code> ids) {
  boost::unordered_flat_set<Code> seen(others.begin(), others.end());
  std::erase_if(ids, [&](Code id) { return !seen.insert(id).second; });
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

void compare_spellings(const std::string& kind, const std::string& table, const Attribute& column,
                       const std::vector<Code>& left_ids, const std::vector<Code>& right_ids,
                       const Dictionary& dictionary, Findings& findings) {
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
  findings.push_back({{kind + " " + in_quotes(table)},
                      found::IdSpellings{kind, column, as_dates ? "date" : "integer",
                                         dictionary.text(meetings.left),
                                         dictionary.text(meetings.right), meetings.count},
                      Remedy::declare_type});
}

}  // namespace

Findings find_id_spellings(const Warehouse<Code>& left, const Warehouse<Code>& right,
                           const Dictionary& dictionary) {
  Findings findings;
  for (const auto& one : left.dimensions) {
    const std::string id = folded(one.id);
    for (const auto& other : right.dimensions) {
      if (folded(other.id) != id) continue;
      compare_spellings("dimension", one.name, one.id, one.table[one.id], other.table[other.id],
                        dictionary, findings);
    }
  }
  for (const auto& one : left.facts) {
    const Fact<Code>* other = partner_of(one, left, right);
    if (other == nullptr) continue;
    for (const auto& column : one.degenerate) {
      compare_spellings("fact", one.name, column, one.table[column], other->table[column],
                        dictionary, findings);
    }
  }
  return findings;
}

}  // namespace starmerge
