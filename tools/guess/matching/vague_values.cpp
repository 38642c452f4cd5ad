#include <fmt/format.h>

#include "model/dependency.hpp"
#include "tools/guess/evidence/parents.hpp"
#include "tools/guess/matching/guesses.hpp"
#include "tools/support/text/wording.hpp"

namespace starmerge {
namespace {

/// A quarter, month, week or day that comes again each year, as `Q1` or `March`.
bool is_recurring(const Attribute& level, const std::string& value) {
  const std::size_t digits = value.find_last_not_of("0123456789") + 1;
  const std::string word = value.substr(0, digits);
  const Code number =
      Code::packed(value.substr(std::min(value.find_first_not_of('0', digits), value.size())));
  if (number.digits() > threshold::last_recurring_period) return false;
  if (word.empty()) return mentions(level, Words::period);
  // One letter is a period only before its number.
  return (word.size() > 1 || !number.empty()) &&
         (is_among(word, Words::recurring_period) || is_among(word, Words::period));
}

/// Whether some run of digits starts with a year, as in `1997-Q1` or `FY1997`.
bool has_a_year(std::string_view value) {
  constexpr std::string_view digits = "0123456789";
  for (std::size_t start = value.find_first_of(digits); start != std::string_view::npos;
       start = value.find_first_of(digits, value.find_first_not_of(digits, start))) {
    const Code year = Code::packed(value.substr(start, 4));
    if (year.scale() == 0 && year.digits() >= first_year && year.digits() <= last_year) return true;
  }
  return false;
}

/// The cells that one step completed, and the plan that let it.
struct CompletedStep {
  Guess& guess;
  const Plan& plan;
  const Warehouse<Code>& merged;
  const Completion& completion;
  const Dictionary& dictionary;
  const Dimension<Code>& dimension = *find_by_id(merged, completion.dimension);
  const Step& step = completion.roll_up;

  Code via(const Completion::Donation& cell) const { return dimension.table[step.lower][cell.row]; }

  /// Says whether the entry was taken. So many cells were completed through values such as the
  /// `example`, which has that `fault`.
  bool prevent(const Matching& entry, const std::string& why, std::size_t cells,
               const std::string& example, const std::string& fault) const {
    return guess.take_or_doubt(
        Doubt{
            Topic::meaning,
            dimension.name,
            fmt::format("{} of {} {} completed through a {} such as {}, which {}",
                        counted(cells, "cell"), brief_name(step.upper), cells == 1 ? "was" : "were",
                        brief_name(step.lower), in_quotes(example), fault),
            {{"Leave such cells empty", entry}}}
            .or_accept("Complete them", step.lower),
        why);
  }
};

bool weigh_level(const CompletedStep& it) {
  const auto first = it.completion.cells.front();
  const std::string value = it.dictionary.text(it.via(first));
  const bool is_period =
      is_recurring(it.step.lower, value) &&
      has_a_year(it.dictionary.text(it.dimension.table[it.step.upper][first.row]));
  if (!is_period && !mentions(it.step.lower, Words::personal_name)) return false;
  const std::string why = fmt::format(
      "{} completes no {}: {} {}", brief_name(it.step.lower), brief_name(it.step.upper),
      in_quotes(value),
      is_period ? "comes again each year" : "is a name that unrelated people can share");
  return it.prevent({.never_complete = {it.guess.roll_up(it.step)}}, why,
                    it.completion.cells.size(), value, "names more than one thing");
}

Matching as_placeholders(const Guess& guess, const Attribute& level,
                         const std::vector<Code>& values, const Dictionary& dictionary) {
  entry::Placeholders listed{guess.first_columns.at(level)};
  for (const Code value : values) listed.values.push_back(dictionary.text(value));
  return {.placeholders = {listed}};
}

bool weigh_placeholders(const CompletedStep& it) {
  CellSet<Code> seen;
  std::vector<Code> placeholders;
  std::size_t count = 0;
  for (const auto& cell : it.completion.cells) {
    const Code value = it.via(cell);
    if (seen.insert(value).second && is_placeholder(value, it.dictionary))
      placeholders.push_back(value);
    count += static_cast<std::size_t>(std::ranges::count(placeholders, value));
  }
  if (count == 0 || it.step.lower == it.dimension.id) return false;
  const std::string example = it.dictionary.text(placeholders[0]);
  const std::string why = fmt::format("{} in {} is a placeholder, and completes nothing",
                                      in_quotes(example), brief_name(it.step.lower));
  return it.prevent(as_placeholders(it.guess, it.step.lower, placeholders, it.dictionary), why,
                    count, example, "stands for no value");
}

/// Those in the step's upper level, where other rows give their lower value one real parent.
std::vector<Code> dissenting_placeholders(const Table<Code>& table, const Step& step,
                                          const Dictionary& dictionary) {
  CellSet<Code> placeholders = values_in(table[step.upper]);
  erase_if(placeholders, [&](Code value) { return !is_placeholder(value, dictionary); });
  if (placeholders.empty()) return {};
  const std::vector<Code>& lowers = table[step.lower];
  const std::vector<Code>& uppers = table[step.upper];
  StepTally real;
  for (Row row = 0; row < table.rows(); ++row) {
    if (!placeholders.contains(uppers[row])) real.add(lowers[row], uppers[row]);
  }
  std::vector<Code> dissenting;
  for (Row row = 0; row < table.rows() && real.exceptions() == 0; ++row) {
    if (real.rows_with(lowers[row]) > 0 && placeholders.erase(uppers[row]) > 0)
      dissenting.push_back(uppers[row]);
  }
  return dissenting;
}

/// A row that lies elsewhere than its donor is a namesake, and so is one whose donors do.
bool weigh_namesakes(const CompletedStep& it, std::map<Step, Dependency<Code>>& known) {
  if (it.step.lower == it.dimension.id) return false;
  std::vector<const Table<Code>*> tables;
  tables.reserve(it.merged.dimensions.size());
  for (const auto& dimension : it.merged.dimensions) tables.push_back(&dimension.table);
  for (const Attribute& parent : above(steps_of(it.dimension.hierarchies), it.step.lower)) {
    const Step within{it.step.lower, parent};
    if (parent == it.step.upper || parent == it.step.lower) continue;
    const auto [entry, is_new] = known.try_emplace(within);
    Dependency<Code>& parents = entry->second;
    for (std::size_t t = 0; is_new && t < tables.size(); ++t) parents.add(*tables[t], within);
    if (parents.is_functional() || it.plan.options.within.contains(within)) continue;
    const auto is_namesake = [&](const auto& cell) { return parents.is_ambiguous(it.via(cell)); };
    const auto first = std::ranges::find_if(it.completion.cells, is_namesake);
    if (first == it.completion.cells.end()) continue;
    const std::string example = it.dictionary.text(it.via(*first));
    const auto count =
        static_cast<std::size_t>(std::ranges::count_if(it.completion.cells, is_namesake));
    const auto [one, other] = two_parents(it.via(*first), within, tables, it.dictionary);
    const std::string why =
        fmt::format("{} lies in more than one {} ({} and {}), and such a {} completes nothing",
                    in_quotes(example), brief_name(parent), in_quotes(one), in_quotes(other),
                    brief_name(it.step.lower));
    return it.prevent({.within = {it.guess.roll_up(within)}}, why, count, example,
                      "lies in more than one " + brief_name(parent));
  }
  return false;
}

}  // namespace

bool hide_dissenting_placeholders(Guess& guess, const Merged<Code>& merged,
                                  const Dictionary& dictionary) {
  for (const auto& dimension : merged.warehouse.dimensions) {
    for (const Step& step : steps_of(dimension.hierarchies)) {
      if (step.lower == dimension.id) continue;
      const std::vector<Code> values = dissenting_placeholders(dimension.table, step, dictionary);
      if (values.empty()) continue;
      guess.take(as_placeholders(guess, step.upper, values, dictionary), dimension.name,
                 fmt::format("{} in {} is a placeholder, and contradicts no roll-up",
                             in_quotes(dictionary.text(values[0])), brief_name(step.upper)));
      return true;
    }
  }
  return false;
}

bool weigh_completions(Guess& guess, const Plan& plan, const Merged<Code>& merged,
                       const Dictionary& dictionary) {
  std::set<std::pair<Attribute, Step>> doubted;
  std::set<Attribute> revised;
  std::map<Step, Dependency<Code>> parents;
  for (const Completion& completion : merged.log.completions) {
    // What is decided about a level changes its other cells too.
    if (revised.contains(completion.roll_up.lower) ||
        doubted.contains({completion.dimension, completion.roll_up}))
      continue;
    const CompletedStep it{guess, plan, merged.warehouse, completion, dictionary};
    const std::size_t doubts = guess.doubts.size();
    if (weigh_placeholders(it) || weigh_level(it) || weigh_namesakes(it, parents))
      revised.insert(it.step.lower);
    if (guess.doubts.size() > doubts) doubted.emplace(completion.dimension, it.step);
  }
  return !revised.empty();
}

}  // namespace starmerge
