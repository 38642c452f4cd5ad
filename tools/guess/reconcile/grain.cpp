#include "tools/guess/reconcile/grain.hpp"

#include "tools/guess/evidence/key_search.hpp"
#include "tools/stores/value_slots.hpp"
#include "tools/support/text/local_spellings.hpp"

namespace starmerge {

int days_between_rows(const Warehouse<Code>& side, const StoredFact& fact, std::size_t column,
                      const Dictionary& dictionary) {
  std::vector<Code> cells;
  for (const ValueCount& one : fact.rows.values(column).values) cells.push_back(one.value);
  const auto link =
      std::ranges::find(fact.schema.links, fact.schema.table.columns[column].name, &Link::column);
  if (link != fact.schema.links.end()) {
    const Dimension<Code>& calendar = *find_by_name(side.dimensions, link->dimension);
    const auto days = day_column(ProfiledTable(&calendar.table, dictionary, calendar.id));
    if (!days) return 0;
    const RowIndex rows(calendar.table[calendar.id]);
    for (Code& cell : cells)
      cell = cell_at(&calendar.table.columns[*days].cells, rows.row_of(cell));
  }
  const Profile profile(cells, dictionary);
  std::set<std::chrono::sys_days> days;
  for (const Code cell : profile.kind() == ValueKind::day ? cells : std::vector<Code>{}) {
    if (const auto day = profile.readings()[0]->read(dictionary.text(cell)))
      days.insert(day_of(*day));
  }
  if (days.size() < 2 || fact.rows.count() < 2 * days.size()) return 0;
  auto least = std::chrono::days::max();
  for (auto day = std::next(days.begin()); day != days.end(); ++day)
    least = std::min(least, *day - *std::prev(day));
  const auto usual = (*days.rbegin() - *days.begin()) / std::ssize(days);
  return usual < 2 * least ? static_cast<int>(least.count()) : 0;
}

}  // namespace starmerge
