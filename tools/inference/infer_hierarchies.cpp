#include "algorithms/merge_parameters.hpp"
#include "tools/inference/inference.hpp"
#include "tools/text/names.hpp"

namespace starmerge {
namespace {

constexpr Row most_sampled_rows = 20'000;
constexpr std::size_t most_candidates = 60;
constexpr std::size_t most_inferred_hierarchies = 12;
constexpr std::size_t most_values_of_a_lone_level = 50;
constexpr std::size_t longest_label = 40;

/// The smaller places first. A region may lie on either side of a country.
const std::map<std::string, int> place_ranks{
    {"city", 1},      {"town", 1},   {"county", 2},  {"province", 3}, {"state", 3},
    {"territory", 4}, {"region", 4}, {"country", 5}, {"nation", 5},   {"continent", 6}};

const std::set<std::string> other_languages{
    "arabic", "chinese", "dutch",      "french",  "german",  "hebrew",  "italian", "japanese",
    "korean", "polish",  "portuguese", "russian", "spanish", "swedish", "thai",    "turkish"};

/// A column that could be a level, with a sample of its cells.
struct Grouping {
  Attribute name;
  ColumnCells cells{};
  std::size_t distinct = 0;
  /// Words or calendar periods: worth grouping by, even if nothing lies above them.
  bool is_label = false;
  bool is_period = false;
  bool is_translation = false;
  /// For a place: its rank, and the rest of its name, as `billing`.
  int rank = 0;
  std::string role{};
  /// For a column of a joined table: the key on which that was joined, then that key's, and so on.
  std::vector<Column<Code>> way{};
};

ColumnCells sample_of(const ColumnCells& cells) {
  ColumnCells sample;
  for (std::size_t row = 0; row < cells.size(); row += cells.size() / most_sampled_rows + 1)
    sample.push_back(cells[row]);
  return sample;
}

void note_place(Grouping& grouping) {
  for (const std::string& word : words_of(grouping.name)) {
    const auto place = place_ranks.find(word);
    if (place == place_ranks.end()) {
      if (!has_level({"code", "english", "name"}, word)) grouping.role += word;
    } else if (grouping.rank == 0 || grouping.rank == 4) {
      grouping.rank = place->second;
    }
  }
}

bool is_about_one_member(const Attribute& name, const std::string& table) {
  const std::string stem = table_stem(table);
  const std::string plain = plain_name(name);
  return is_personal_name(name) || is_named_as_parent(name) || plain == stem ||
         plain.ends_with(stem + "name") ||
         has_word(name, {"address", "comment", "comments", "contact", "desc", "description",
                         "email", "employee", "fax", "fullname", "image", "note", "notes", "owner",
                         "phone", "photo", "salesperson", "url"});
}

bool holds_words(const ColumnCells& cells, ValueEvidence& evidence) {
  const auto words = std::ranges::count_if(evidence.sample(cells), [&](Code cell) {
    return std::ranges::any_of(evidence.dictionary().text(cell),
                               [](unsigned char c) { return c >= 'A'; });
  });
  return evidence.is_text(cells) && 2 * words > std::ssize(evidence.sample(cells));
}

/// Quantities, flags, dates, people's names and descriptions make no levels. Constants and columns
/// that hardly repeat a value do only if they are places.
std::vector<Grouping> groupings_of(const Dimension<Code>& dimension, const Dictionary& dictionary,
                                   const JoinKeys& keys) {
  ValueEvidence evidence(dictionary);
  std::vector<Grouping> all;
  for (const auto& column : dimension.table.columns) {
    const auto& [name, cells] = column;
    if (name == dimension.id) continue;
    const bool is_period = has_word(name, {"month", "quarter", "semester", "week", "year"});
    const Content content = content_of(column, evidence);
    if (!is_period && (content == Content::date || content == Content::bookkeeping)) continue;
    Grouping grouping{name,      sample_of(cells),
                      0,         holds_words(cells, evidence) || is_period,
                      is_period, has_word(name, other_languages)};
    std::size_t letters = 0;
    for (const Code cell : grouping.cells) letters += dictionary.text(cell).size();
    for (auto key = keys.find(name); key != keys.end(); key = keys.find(key->second))
      grouping.way.push_back({key->second, sample_of(dimension.table[key->second])});
    if (evidence.is_text(cells)) note_place(grouping);
    if (grouping.rank == 0 && is_about_one_member(name, dimension.name)) continue;
    grouping.distinct = values_in(grouping.cells).size();
    const std::size_t filled = count_values(&grouping.cells);
    const bool groups = grouping.distinct > 1 && 10 * grouping.distinct <= 9 * filled;
    if ((grouping.is_label || sounds_like_key(name)) && (groups || grouping.rank > 0) &&
        2 * filled > grouping.cells.size() && letters <= longest_label * filled) {
      all.push_back(std::move(grouping));
    }
  }
  // Of columns that say the same, the first becomes the level: words in the table's own language.
  std::ranges::stable_sort(all, {}, [](const Grouping& one) {
    return std::tuple(one.is_translation, !one.is_label, sounds_like_key(one.name));
  });
  if (all.size() > most_candidates) all.resize(most_candidates);
  return all;
}

StepTally tally_of(const Grouping& a, const Grouping& b) {
  StepTally tally;
  for (std::size_t row = 0; row < a.cells.size(); ++row) tally.add(a.cells[row], b.cells[row]);
  return tally;
}

bool say_the_same(const Grouping& a, const Grouping& b) {
  if (a.distinct != b.distinct || (a.rank != b.rank && a.rank > 0 && b.rank > 0)) return false;
  const StepTally forth = tally_of(a, b);
  const StepTally back = tally_of(b, a);
  const bool is_one_place = a.rank > 0 && a.rank == b.rank && a.role == b.role;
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
  if (std::pair(a.distinct, b.rank) <= std::pair(b.distinct, a.rank) ||
      !follows_the_snowflake(a, b))
    return false;
  const StepTally tally = tally_of(a, b);
  // A week that straddles two months is no dirt.
  if (a.is_period && tally.exceptions() > 0) return false;
  if (a.rank == 0 || b.rank == 0 || (a.role != b.role && b.distinct > 1)) {
    // Real classifications reuse a name under two parents. Their columns are mostly named alike.
    const Levels own = words_of(a.name);
    const Levels other = words_of(b.name);
    const bool are_kin = own.size() > 1 && other.size() > 1 && own[0] == other[0];
    return a.distinct > b.distinct && (are_kin ? tally.holds_beyond_chance(5)
                                               : tally_in_own_table(a, b).holds_beyond_chance());
  }
  // Towns have namesakes in other states.
  if (a.rank < b.rank && b.rank != 4 && a.rank != 4) return 2 * tally.exceptions() < tally.rows();
  return (a.rank < b.rank || a.rank == 5) &&
         (tally.exceptions() == 0 || tally.holds_beyond_chance());
}

}  // namespace

Dimension<Code> with_inferred_hierarchies(Dimension<Code> dimension, const Dictionary& dictionary,
                                          const JoinKeys& keys) {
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
    if (a.rank > 0 || (a.is_label && a.distinct <= most_values_of_a_lone_level))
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
    if (covered.size() == before || dimension.hierarchies.size() == most_inferred_hierarchies)
      continue;
    dimension.hierarchies.push_back({unused_name(dimension.hierarchies, path[1]), path});
  }
  return dimension;
}

}  // namespace starmerge
