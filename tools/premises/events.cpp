#include <fmt/ranges.h>

#include "model/row_groups.hpp"
#include "tools/premises/premises.hpp"
#include "tools/text/names.hpp"
#include "tools/text/wording.hpp"

namespace starmerge {
namespace {

/// Key columns that both facts have: the left's name, and the right's.
using SharedKey = std::vector<std::pair<Attribute, Attribute>>;

/// How the rows that have one key compare.
struct Twins {
  RowPairs rows;
  /// Of the smaller fact's rows, about how many percent have a twin.
  std::size_t percent = 0;
  /// In the shared measure that agrees best.
  Agreement best{};
  bool do_most_measures_agree = false;

  bool are_same_events() const { return best.is_high() && is_beyond_chance(best.surprise()); }
};

/// A left and a right fact under examination.
struct EventsCase {
  Plan& plan;
  const Fact<Code>& left;
  const Fact<Code>& right;
  Dictionary& dictionary;
  /// What is not listed may well be a description, which says little.
  Levels measures = shared_levels(left.measures.empty() ? measure_columns(left) : left.measures,
                                  measure_columns(right));

  SharedKey key() const {
    SharedKey shared;
    const auto right_key = key_of(plan.right, right);
    for (const auto& [role, column] : key_of(plan.left, left)) {
      if (right_key.contains(role)) shared.emplace_back(column, right_key.at(role));
    }
    return shared;
  }

  bool has_same_key() const { return key_roles(plan.left, left) == key_roles(plan.right, right); }

  std::array<Projection<Code>, 2> cells(const SharedKey& key) const {
    std::array<Projection<Code>, 2> all;
    for (const auto& [a, b] : key) {
      all[0].push_back(&left.table[a]);
      all[1].push_back(&right.table[b]);
    }
    return all;
  }

  Twins twins(const SharedKey& key) const {
    const auto [lefts, rights] = cells(key);
    Twins found{rows_with_same_key(lefts, rights, most_sampled_events)};
    const std::size_t stride = (right.table.rows() + most_sampled_events - 1) / most_sampled_events;
    found.percent = 100 * found.rows.size() * stride /
                    std::max<Row>(1, std::min(left.table.rows(), right.table.rows()));
    const ExactArithmetic numbers(dictionary);
    std::size_t agreeing = 0;
    for (const Attribute& measure : measures) {
      const Agreement one =
          agreement_of(left.table[measure], right.table[measure], found.rows, &numbers);
      const auto merit = [](const Agreement& it) {
        return std::tuple(it.surprise(), it.equal, it.compared);
      };
      if (merit(one) > merit(found.best)) found.best = one;
      agreeing += one.is_high() ? 1 : 0;
    }
    found.do_most_measures_agree = 2 * agreeing > measures.size();
    return found;
  }

  Line line(const Json& more) const {
    Line line{"facts", {{"left", left.name}, {"right", right.name}}};
    line.entry.update(more);
    return line;
  }

  Doubt doubt(Doubt::Kind kind, std::size_t count, std::size_t among = 0) const {
    return {kind, left.name, {left.name, right.name}, {}, count, among};
  }

  bool is_decided() const {
    return std::ranges::any_of(plan.decisions.lines("facts"), [&](const JsonObject& one) {
      return one.text("left") == left.name && one.text("right") == right.name;
    });
  }

  void settle(const Json& more, const std::string& why, Doubt doubt) const {
    if (const auto taken = plan.decisions.settle(line(more), why, std::move(doubt)))
      apply_fact_line(*taken, plan, dictionary);
  }
};

bool is_about_plans(const std::string& name) {
  return std::ranges::any_of(words_of(name), [](const std::string& word) {
    return has_level(
        {"budget", "estimate", "forecast", "goal", "plan", "planned", "quota", "target"},
        table_stem(word));
  });
}

bool are_called_alike(const std::string& a, const std::string& b) {
  const auto stems = [](const std::string& name) {
    Levels all{table_stem(name)};
    for (std::string word : words_of(name)) {
      word.erase(word.find_last_not_of("0123456789") + 1);
      if (!has_level({"", "fact", "fct", "table", "tbl"}, word)) all.push_back(table_stem(word));
    }
    return all;
  };
  return is_about_plans(a) == is_about_plans(b) && !shared_levels(stems(a), stems(b)).empty();
}

bool has_empty_cell(const Projection<Code>& columns) {
  return std::ranges::any_of(
      columns, [](const auto* cells) { return std::ranges::count(*cells, Code{}) > 0; });
}

bool identifies_rows(const Projection<Code>& key) {
  // Most columns that repeat a value do so soon.
  const auto rows = static_cast<Row>(key[0]->size());
  for (const Row count : {std::min<Row>(rows, 10'000), rows}) {
    Stack<Code> stack;
    stack.push(key, count);
    for (Row row = 0; const Row first : stack.groups()) {
      if (first != row++) return false;
    }
  }
  return !has_empty_cell(key);
}

/// The parts of the shared key that might identify an event. `widely` adds the costly ones.
std::vector<SharedKey> parts_of_key(const EventsCase& it, bool widely) {
  const SharedKey whole = it.key();
  SharedKey degenerate = whole;
  std::erase_if(degenerate,
                [&](const auto& column) { return !has_level(it.left.degenerate, column.first); });
  std::vector<SharedKey> parts;
  for (const auto& column : degenerate) parts.push_back({column});
  if (widely) parts.insert(parts.end(), {degenerate, whole});
  for (std::size_t i = 0; widely && i < whole.size(); ++i) {
    parts.push_back(whole);
    parts.back().erase(parts.back().begin() + static_cast<std::ptrdiff_t>(i));
  }
  std::erase_if(parts, [&](const SharedKey& part) {
    return part.empty() || (part == whole && it.has_same_key());
  });
  return parts;
}

/// Of the rows that have this part of the key in common, how many differ in the rest, and how many
/// lack a cell of it.
std::array<std::size_t, 2> hindered_twins(const EventsCase& it, const SharedKey& part) {
  const auto [lefts, rights] = it.cells(it.key());
  const auto [left_part, right_part] = it.cells(part);
  std::array<std::size_t, 2> counts{};
  for (const auto& pair : rows_with_same_key(left_part, right_part, no_row)) {
    const auto is_same = [&](const auto* a, const auto* b) {
      return (*a)[pair.first] == (*b)[pair.second];
    };
    if (!it.has_same_key() || !std::ranges::equal(lefts, rights, is_same)) {
      ++counts[0];
    } else if (!is_full(lefts, pair.first)) {
      ++counts[1];
    }
  }
  return counts;
}

/// Looks for the same events under keys that differ. Says whether it found any.
bool weigh_hidden_twins(const EventsCase& it, bool widely) {
  for (const SharedKey& part : parts_of_key(it, widely)) {
    const auto [lefts, rights] = it.cells(part);
    Levels names;
    for (const auto& column : part) names.push_back(column.first);
    // Leaving out a shared link could take two days' stock for one day's.
    const bool is_key = (part == it.key() || !shared_levels(names, it.left.degenerate).empty()) &&
                        identifies_rows(lefts) && identifies_rows(rights);
    if (!is_key && !widely) continue;
    const Twins twins = it.twins(part);
    if (!twins.best.is_high()) continue;
    if (!is_key) {
      if (twins.percent < 50 || !twins.are_same_events() || !twins.do_most_measures_agree) continue;
      Doubt doubt = it.doubt(Doubt::unfused_twins, twins.best.equal, twins.rows.size());
      doubt.values = names;
      it.plan.decisions.doubt(std::move(doubt),
                              {it.line({{"key", names}}), it.line({{"fuse", it.has_same_key()}})});
      return true;
    }
    const auto [differing, incomplete] = hindered_twins(it, part);
    if (differing + incomplete == 0 || (differing > 0 && !twins.are_same_events())) continue;
    Doubt doubt = it.doubt(Doubt::unfused_twins, differing + incomplete);
    doubt.values = names;
    it.settle({{"key", names}},
              fmt::format("{} identifies a row, so {} fuse whose other keys differ or are empty",
                          fmt::join(names, " with "), counted(differing + incomplete, "more row")),
              std::move(doubt));
    return true;
  }
  return false;
}

void weigh_fusing(const EventsCase& it) {
  const Twins twins = it.twins(it.key());
  const Agreement& best = twins.best;
  const bool is_sum = it.plan.options.on_conflict == OnConflict::sum;
  const Doubt other_events =
      it.doubt(Doubt::other_events, best.compared - best.equal, best.compared);
  if (!it.measures.empty() && !twins.are_same_events() &&
      !are_called_alike(it.left.name, it.right.name)) {
    // Under `sum` the user says that the sides hold different events.
    const bool disagree =
        !is_sum && is_beyond_chance(surprise_of(other_events.count, other_events.among, 0.25));
    if (disagree || is_about_plans(it.left.name) != is_about_plans(it.right.name)) {
      const char* reason =
          disagree ? "rows with one key have other measures" : "only one of them is a plan";
      return it.settle({{"fuse", false}},
                       fmt::format("it stays apart from {}: {}", brief_name(it.right.name), reason),
                       other_events);
    }
    if (!best.is_high() && !is_sum)
      return it.plan.decisions.doubt(other_events,
                                     {it.line({{"fuse", false}}), it.line({{"fuse", true}})});
  }
  const auto [lefts, rights] = it.cells(it.key());
  if (weigh_hidden_twins(it, twins.percent < 10 || has_empty_cell(lefts) || has_empty_cell(rights)))
    return;
  if (best.is_low() && !is_sum && !it.left.measures.empty()) {
    it.plan.decisions.doubt(other_events,
                            {it.line({{"apart", "all rows"}}), it.line({{"fuse", true}})});
  } else if (is_sum && twins.are_same_events() && twins.do_most_measures_agree) {
    it.plan.decisions.doubt(it.doubt(Doubt::summed_twins, best.equal, best.compared),
                            {it.line({{"fuse", true}})});
  }
}

void weigh_apart(const EventsCase& it) {
  if (it.key().empty() || it.measures.empty()) return;
  if (!it.has_same_key()) {
    weigh_hidden_twins(it, true);
    return;
  }
  const Twins twins = it.twins(it.key());
  const bool are_alike = are_called_alike(it.left.name, it.right.name) && !twins.best.is_low();
  const bool are_stars = it.plan.left.facts.size() == 1 && it.plan.right.facts.size() == 1;
  if (!twins.are_same_events() && !(are_alike && are_stars)) return;
  if (twins.rows.empty() && !it.plan.decisions.is_automatic()) return;
  Doubt doubt = it.doubt(Doubt::unfused_twins, twins.rows.size());
  doubt.values = key_columns(it.plan.left, it.left);
  it.settle({{"fuse", true}},
            "it fuses with " + brief_name(it.right.name) + ", which has its key" +
                (are_stars ? ": no fact links the dimensions that do not pair" : " and its rows"),
            std::move(doubt));
}

void doubt_text_in_sums(const EventsCase& it, const Fusion<Code>& fusion) {
  const ExactArithmetic numbers(it.dictionary);
  for (const Attribute& measure : shared_levels(it.left.measures, measure_columns(it.right))) {
    const ColumnCells& lefts = it.left.table[measure];
    const ColumnCells* rights = &it.right.table[measure];
    Doubt doubt{Doubt::text_in_sum, it.left.name, {measure}};
    for (Row row = 0; row < lefts.size(); ++row) {
      const Code other = cell_at(rights, fusion.partner[row]);
      if (lefts[row].empty() || other.empty() ||
          (numbers.is_number(lefts[row]) && numbers.is_number(other)))
        continue;
      if (doubt.count++ == 0)
        doubt.values = {it.dictionary.text(lefts[row]), it.dictionary.text(other)};
    }
    if (doubt.count > 0) it.plan.decisions.doubt(std::move(doubt));
  }
}

void doubt_rows_without_key(const EventsCase& it, const Fusion<Code>& fusion) {
  const auto [lefts, rights] = it.cells(it.key());
  std::size_t incomplete = 0;
  for (Row row = 0; row < fusion.partner.size(); ++row)
    incomplete += fusion.partner[row] != no_row && !is_full(lefts, row) ? 1 : 0;
  const bool any_fused = std::ranges::any_of(fusion.partner, [](Row row) { return row != no_row; });
  if (shared_levels(measure_columns(it.left), measure_columns(it.right)).empty() && any_fused) {
    it.plan.decisions.doubt(it.doubt(Doubt::fused_in_order, fusion.repeated_rows),
                            {it.line({{"fuse", false}}), it.line({{"fuse", true}})});
  } else if (incomplete > 0 && !it.twins(it.key()).are_same_events()) {
    it.plan.decisions.doubt(it.doubt(Doubt::fused_on_measures, incomplete),
                            {it.line({{"apart", "empty keys"}}), it.line({{"fuse", true}})});
  }
}

}  // namespace

void weigh_events(Plan& plan, Dictionary& dictionary) {
  const auto partner = [&](const Fact<Code>& fact) {
    return partner_of(fact, plan.left, plan.right, plan.options);
  };
  for (const Fact<Code>& left : plan.left.facts) {
    if (const Fact<Code>* right = partner(left)) {
      if (const EventsCase it{plan, left, *right, dictionary}; !it.is_decided()) weigh_fusing(it);
      continue;
    }
    for (const Fact<Code>& right : plan.right.facts) {
      const bool is_taken = std::ranges::any_of(
          plan.left.facts, [&](const Fact<Code>& one) { return partner(one) == &right; });
      if (const EventsCase it{plan, left, right, dictionary};
          !is_taken && partner(left) == nullptr && !it.is_decided())
        weigh_apart(it);
    }
  }
}

void doubt_fused_rows(Plan& plan, const Merged<Code>& merged, Dictionary& dictionary) {
  for (const Fusion<Code>& fusion : merged.log.fusions) {
    if (fusion.kind != TableKind::fact) continue;
    const EventsCase it{plan, *find_by_name(plan.left.facts, fusion.left),
                        *find_by_name(plan.right.facts, fusion.right), dictionary};
    if (plan.options.on_conflict == OnConflict::sum) doubt_text_in_sums(it, fusion);
    if (fusion.repeated_rows > 0 && !it.is_decided()) doubt_rows_without_key(it, fusion);
  }
}

}  // namespace starmerge
