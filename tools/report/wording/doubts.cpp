#include "tools/report/wording/doubts.hpp"

#include <fmt/ranges.h>

#include "tools/merge/matching/matching_file.hpp"

namespace starmerge {
namespace {

/// What is in doubt and the question, in the order of `Topic`.
constexpr std::array<std::pair<const char*, const char*>, 12> questions{
    {{"description", "How is this table to be read?"},
     {"identity", "Which tables hold the same kind of thing?"},
     {"spelling", "Is the day or the month first?"},
     {"identity", "Which rows are one member?"},
     {"spelling", "Are these the same values?"},
     {"events", "Do the two sides record the same events?"},
     {"meaning", "Do the columns mean the same?"},
     {"spelling", "Do the two sides count in the same unit?"},
     {"roll-up", "Is that a rule?"},
     {"spelling", "What is to be done with it?"},
     {"spelling", "Which encoding do they have?"},
     {"spelling", "Which number is it?"}}};

}  // namespace

std::string concern_of(const Doubt& doubt) {
  return questions.at(static_cast<std::size_t>(doubt.topic)).first;
}

std::string question_of(const Doubt& doubt) {
  return questions.at(static_cast<std::size_t>(doubt.topic)).second;
}

std::string heading_of(const Doubt& doubt) {
  return brief_name(doubt.table) + ": " + doubt.what + ".";
}

std::string remedy_of(const Doubt& doubt) {
  Levels all;
  for (const auto& [text, entries] : doubt.answers)
    all.push_back(text + ": " + one_line(lists_of(entries)));
  if (!doubt.advice.empty()) all.push_back(doubt.advice);
  return fmt::to_string(fmt::join(all, ". "));
}

Grid grid_of(const Excerpt& rows) {
  constexpr std::size_t most_letters = 24;
  std::size_t width = 0;
  for (const Levels& row : rows) width = std::max(width, row.size());
  const auto line_of = [&](Levels row) {
    row.resize(width);
    for (std::string& cell : row)
      cell = printable(shortened(cell, std::max(most_letters, 110 / width)));
    return row;
  };
  Grid grid(line_of(rows.empty() ? Levels{} : rows[0]), width, rows.size());
  for (std::size_t i = 1; i < rows.size(); ++i) grid.add(line_of(rows[i]));
  return grid;
}

}  // namespace starmerge
