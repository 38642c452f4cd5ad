#include <fmt/format.h>

#include "tools/guess/evidence/key_search.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/merge/apply/spellings.hpp"
#include "tools/stores/value_slots.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {

std::optional<ColumnNumber> column_held_by(const Trial& trial, ColumnNumber link,
                                           ColumnNumber plain,
                                           const std::vector<std::pair<Code, Code>>& events) {
  const InputColumn& id = trial.same[*trial.linked_id(link)];
  const Profile& values = trial.profile(plain);
  for (const ColumnNumber column : trial.columns_of(id.is_left, id.table)) {
    const Profile& own = trial.profile(column);
    if (!own.is_nearly_unique() || own.kind() != values.kind() || own.kind() == ValueKind::number)
      continue;
    // Without shared events, only a day is known to be what a calendar is about.
    if (events.empty()) {
      if (own.kind() == ValueKind::day &&
          day_column(trial.profiled(id.is_left, id.table)) == trial.same[column].position)
        return column;
      continue;
    }
    const auto [own_reading, reading] = overlap_of(own, values).readings;
    const RowIndex rows(*id.cells);
    const auto agrees = [&, a = own_reading, b = reading](const std::pair<Code, Code>& cells) {
      return own.form(cell_at(trial.same[column].cells, rows.row_of(cells.first)), *a) ==
             values.form(cells.second, *b);
    };
    if (share_of(static_cast<std::size_t>(std::ranges::count_if(events, agrees)), events.size()) >=
        threshold::nearly_all)
      return column;
  }
  return std::nullopt;
}

void replace_by_ids(Trial& trial, ColumnNumber plain, ColumnNumber held) {
  const InputColumn& column = trial.same[held];
  const Profile& own = trial.profile(held);
  const auto [own_reading, reading] = overlap_of(own, trial.profile(plain)).readings;
  boost::unordered_flat_map<Form, Code> ids;
  for (Row row = 0; const Code id : *trial.same[trial.id_of(column.is_left, column.table)].cells)
    ids.emplace(own.form((*column.cells)[row++], *own_reading), id);
  entry::Spelling spelling{.map = entry::TextPairs{}};
  (column.is_left ? spelling.right : spelling.left) = {trial.same[plain].full_name()};
  for (const Code value : trial.values(plain)) {
    const auto id = ids.find(form_of(value, reading, trial.dictionary));
    if (id != ids.end()) spelling.map->emplace_back(trial.text(value), trial.text(id->second));
  }
  trial.guess.take({.spellings = {spelling}}, trial.same[plain].table_name,
                   fmt::format("{} holds values of {}, and takes the ids of their rows",
                               brief_name(trial.same[plain].name), brief_name(column.full_name())));
  respell(trial, spelling);
}

}  // namespace starmerge
