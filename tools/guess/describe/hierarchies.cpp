#include "algorithms/merge_parameters.hpp"
#include "tools/guess/describe/describe.hpp"
#include "tools/guess/describe/survey.hpp"
#include "tools/guess/evidence/chance.hpp"
#include "tools/support/text/names.hpp"
#include "tools/tables/sources.hpp"

namespace starmerge {
namespace describing {
namespace {

/// A column that could be a level, with a sample of its cells.
struct Grouping {
  Attribute name;
  std::vector<Code> cells{};
  std::size_t distinct = 0;
  /// Words or calendar periods: worth grouping by, even if nothing lies above them.
  bool is_label = false;
  bool is_period = false;
  bool is_translation = false;
  /// For a place: its kind, and the rest of its name, as `billing`.
  std::optional<Words> place{};
  std::string role{};
  /// For a column of a joined table: the key on which that was joined, then that key's, and so on.
  std::vector<Column<Code>> way{};
};

void note_place(Grouping& grouping) {
  for (const std::string& word : words_of(grouping.name)) {
    const auto* place =
        std::ranges::find_if(kinds_of_place, [&](Words kind) { return is_among(word, kind); });
    if (place == kinds_of_place.end()) {
      if (!is_among(word, Words::label)) grouping.role += word;
    } else if (!grouping.place || grouping.place == Words::region) {
      grouping.place = *place;
    }
  }
}

bool is_about_one_member(const Attribute& name, const std::string& table) {
  const std::string stem = stem_of_table(table);
  return mentions(name, Words::personal_name) || mentions(name, Words::parent) ||
         mentions(name, Words::about_one_member) || plain_name(name) == stem ||
         plain_name(name).ends_with(stem + "name");
}

/// Quantities, flags, dates, people's names and descriptions make no levels. Constants and columns
/// that hardly repeat a value do only if they are places.
std::vector<Grouping> groupings_of(const Dimension<Code>& dimension, const Dictionary& dictionary,
                                   const JoinKeys& keys) {
  const auto sample_of = [&](const Attribute& name) {
    return Column<Code>{name, even_sample(dimension.table[name], threshold::surveyed_rows)};
  };
  std::vector<Grouping> all;
  for (const Attribute& name : dimension.table.names()) {
    if (name == dimension.id || name == sources_column) continue;
    const Column<Code> sample = sample_of(name);
    const SurveyedColumn column(sample, dictionary);
    const bool is_period = mentions(name, Words::calendar_level);
    const bool has_words = column.profile.kind() == ValueKind::text &&
                           (column.content == Content::words || column.content == Content::code);
    if (!is_period && !has_words && (column.content == Content::day || !is_named_as_key(name)))
      continue;
    Grouping grouping{name,
                      sample.cells,
                      column.profile.values().size(),
                      has_words || is_period,
                      is_period,
                      mentions(name, Words::language)};
    for (auto key = keys.find(name); key != keys.end(); key = keys.find(key->second))
      grouping.way.push_back(sample_of(key->second));
    if (has_words) note_place(grouping);
    const std::size_t filled = column.profile.filled();
    std::size_t letters = 0;
    CellSet<Code> placeholders;
    for (const auto& [value, rows] : column.profile.values()) {
      const std::string text = dictionary.text(value);
      letters += rows * text.size();
      if (stands_for_no_value(text)) placeholders.insert(value);
    }
    const bool groups = grouping.distinct > 1 && !is_about_one_member(name, dimension.name) &&
                        share_of(grouping.distinct, filled) <= threshold::nearly_all;
    // `unknown` lies under every parent, and so would contradict each roll-up.
    std::ranges::replace_if(
        grouping.cells, [&](Code cell) { return placeholders.contains(cell); }, Code{});
    grouping.distinct -= placeholders.size();
    if ((groups || grouping.place) && share_of(filled, sample.cells.size()) > threshold::most &&
        letters <= threshold::longest_label * filled)
      all.push_back(std::move(grouping));
  }
  // Of columns that say the same, the first becomes the level: words in the table's own language.
  std::ranges::stable_sort(all, {}, [](const Grouping& one) {
    return std::tuple(one.is_translation, !one.is_label, is_named_as_key(one.name));
  });
  if (all.size() > threshold::most_levels) all.resize(threshold::most_levels);
  return all;
}

StepTally tally_of(const Grouping& a, const Grouping& b) {
  StepTally tally;
  for (std::size_t row = 0; row < a.cells.size(); ++row) tally.add(a.cells[row], b.cells[row]);
  return tally;
}

bool say_the_same(const Grouping& a, const Grouping& b) {
  if (a.distinct != b.distinct || (a.place != b.place && a.place && b.place)) return false;
  const StepTally forth = tally_of(a, b);
  const StepTally back = tally_of(b, a);
  const bool is_one_place = a.place && a.place == b.place && a.role == b.role;
  return is_one_place ? forth.exceptions() + back.exceptions() == 0
                      : forth.holds_beyond_chance() && back.holds_beyond_chance();
}

/// A step stays in its table, or leads on through a key that it decides. So a buyer's country does
/// not roll up to the office of the buyer's agent.
bool follows_the_snowflake(const Grouping& a, const Grouping& b) {
  const bool is_on_the_way =
      a.way.size() <= b.way.size() &&
      (a.way.empty() || a.way[0].name == b.way[b.way.size() - a.way.size()].name);
  if (!is_on_the_way || a.way.size() == b.way.size()) return is_on_the_way;
  const StepTally tally = tally_of(a, {{}, b.way[b.way.size() - a.way.size() - 1].cells});
  return tally.exceptions() == 0 || tally.holds_beyond_chance();
}

/// A join repeats a table's rows, and the copies are no evidence, unless `a` names those rows.
StepTally tally_in_own_table(const Grouping& a, const Grouping& b) {
  if (a.way.empty() || tally_of(a, {{}, a.way[0].cells}).exceptions() == 0) return tally_of(a, b);
  StepTally tally;
  CellSet<Code> seen;
  for (std::size_t row = 0; row < a.cells.size(); ++row) {
    if (seen.insert(a.way[0].cells[row]).second) tally.add(a.cells[row], b.cells[row]);
  }
  return tally;
}

/// Each step leads to fewer values or to a larger kind of place, so there is no cycle.
bool rolls_up(const Grouping& a, const Grouping& b) {
  if (std::pair(a.distinct, b.place) <= std::pair(b.distinct, a.place) ||
      !follows_the_snowflake(a, b))
    return false;
  const StepTally tally = tally_of(a, b);
  // A week that straddles two months is no dirt.
  if (a.is_period && tally.exceptions() > 0) return false;
  if (!a.place || !b.place || (a.role != b.role && b.distinct > 1)) {
    const Levels own = words_of(a.name);
    const Levels other = words_of(b.name);
    const bool are_kin = own.size() > 1 && other.size() > 1 && own[0] == other[0];
    return a.distinct > b.distinct &&
           (are_kin ? tally.holds_beyond_chance(threshold::exceptions_tolerance_of_kin)
                    : tally_in_own_table(a, b).holds_beyond_chance());
  }
  // Towns have namesakes in other states.
  if (a.place < b.place && b.place != Words::region && a.place != Words::region)
    return share_of(tally.exceptions(), tally.rows()) < threshold::most;
  return (a.place < b.place || a.place == Words::country) &&
         (tally.exceptions() == 0 || tally.holds_beyond_chance());
}

}  // namespace
}  // namespace describing

Dimension<Code> with_inferred_hierarchies(Dimension<Code> dimension, const Dictionary& dictionary,
                                          const JoinKeys& keys) {
  using namespace describing;
  std::vector<Grouping> levels;
  for (Grouping& grouping : groupings_of(dimension, dictionary, keys)) {
    const auto twin = std::ranges::find_if(
        levels, [&](const Grouping& level) { return say_the_same(level, grouping); });
    if (twin != levels.end()) {
      dimension.weak.insert({twin->name, grouping.name});
    } else if (!grouping.is_translation) {
      levels.push_back(std::move(grouping));
    }
  }

  Steps steps;
  for (const Grouping& a : levels) {
    for (const Grouping& b : levels) {
      if (rolls_up(a, b)) steps.insert({Step{dimension.id, a.name}, Step{a.name, b.name}});
    }
    if (a.place || (a.is_label && a.distinct <= threshold::most_values_of_a_lone_level))
      steps.insert({dimension.id, a.name});
  }
  for (const Step& tie : dimension.weak) steps.insert({dimension.id, tie.lower});

  std::vector<Levels> paths = merge_parameters(steps);
  std::ranges::stable_sort(paths, std::greater{}, &Levels::size);
  // Each path that is kept has a step which no longer one has.
  Steps covered;
  for (const Levels& path : paths) {
    const std::size_t before = covered.size();
    covered.merge(steps_of(path));
    if (covered.size() == before || dimension.hierarchies.size() == threshold::most_hierarchies)
      continue;
    dimension.hierarchies.push_back({unused_name(dimension.hierarchies, path[1]), path});
  }
  return dimension;
}

}  // namespace starmerge
