#pragma once

#include "proptests/induction/interpretations.hpp"
#include "proptests/proofs/stage.hpp"

// The law `formulas`: the code meets the premises of the theorems for any size.

namespace starmerge {
namespace premises {

/// Adds a cell for each attribute in each row.
template <Cell C>
void add_cells(const Table<C>& table, const Levels& attributes, std::vector<C>& cells) {
  const auto columns = project(table, attributes);
  for (Row row = 0; row < table.rows(); ++row) {
    for (const auto* column : columns) cells.push_back(cell_at(column, row));
  }
}

/// Runs one round on the agendas as they are. Numbers its cells as a `RoundRecord` does.
template <Cell C>
RoundRecord recorded_round(Drafts<C>& all, std::vector<Agenda<C>>& agendas,
                           const Levels& attributes, std::vector<C>& cells) {
  std::vector<std::size_t> first_rows{0};
  cells.assign(1, C{});
  for (const auto& draft : all) {
    first_rows.push_back(first_rows.back() + draft.table.rows());
    add_cells(draft.table, attributes, cells);
  }
  RoundRecord round;
  std::vector<C> offered_cells;
  for (std::size_t d = 0; d < all.size(); ++d) {
    // A round does not show its offers, so they are asked of a copy of all that it remembers.
    Agenda<C> agenda = agendas[d];
    const Table<C>& table = all[d].table;
    const Fills<C> offered = offers_to(agenda);
    const Fills<C> agreed = cancel_differing(table, offered);
    const Fills<C> standing = withdraw_ambiguating(all[d], agreed, agenda.roll_ups);
    add_cells(filled(table, agreed), attributes, cells);
    const auto number_of = [&](std::uint32_t column) {
      const auto found = std::ranges::find(attributes, table.columns.at(column).name);
      return static_cast<std::size_t>(found - attributes.begin());
    };
    for (std::size_t i = 0; i < offered.size(); ++i) {
      const Fill<C>& fill = offered[i];
      const auto is_in = [&](const Fills<C>& fills) {
        return std::ranges::count(fills, fill.offer, &Fill<C>::offer) > 0;
      };
      if (i == 0 || offered[i - 1].offer != fill.offer) {
        round.offers.push_back({first_rows[d] + fill.row,
                                first_rows.at(fill.donor.dimension) + fill.donor.row,
                                number_of(fill.via), is_in(agreed), is_in(standing)});
        offered_cells.resize(offered_cells.size() + attributes.size());
      }
      offered_cells[offered_cells.size() - attributes.size() + number_of(fill.column)] = fill.value;
    }
  }
  Log<C> log;
  round.goes_on = complete_round(all, agendas, log);
  for (const auto& draft : all) add_cells(draft.table, attributes, cells);
  cells.insert(cells.end(), offered_cells.begin(), offered_cells.end());
  return round;
}

/// Whether an input gives the member in that row of the result the value that it has there.
template <Cell C>
bool is_given(const Dimension<C>& result, Row row, const Attribute& attribute,
              const Inputs<C>& inputs) {
  for (const auto* side : {&inputs.left, &inputs.right}) {
    const Dimension<C>* given = find_by_id(*side, result.id);
    const auto* cells = given == nullptr ? nullptr : given->table.find(attribute);
    for (Row own = 0; cells != nullptr && own < cells->size(); ++own) {
      if (given->table[given->id][own] == result.table[result.id][row] &&
          (*cells)[own] == result.table[attribute][row])
        return true;
    }
  }
  return false;
}

/// The theorems speak of rounds, so they reach the result only if nothing else writes a cell.
template <Cell C>
bool do_only_rounds_write(const Dimension<C>& result, const Inputs<C>& inputs, const Log<C>& log) {
  std::set<std::pair<Attribute, Row>> written;
  for (const Completion& completion : log.completions) {
    if (completion.dimension != result.id) continue;
    for (const auto& cell : completion.cells) written.emplace(completion.roll_up.upper, cell.row);
  }
  for (const auto& [attribute, cells] : result.table.columns) {
    for (Row row = 0; attribute != result.id && row < cells.size(); ++row) {
      if (!written.contains({attribute, row}) && !cells[row].empty() &&
          !is_given(result, row, attribute, inputs))
        return false;
    }
  }
  return true;
}

}  // namespace premises

/// Runs the rounds of `complete_empty` from this state, with all that it remembers between them.
/// Says which premise is broken first, or nothing.
template <Cell C>
std::string premise_broken_in_rounds(Drafts<C> all, const Options& options) {
  if (std::ranges::all_of(all, [](const auto& d) { return d.merged.empty() && d.weak.empty(); }))
    return {};
  std::vector<spec::Schema> schemas;
  std::vector<Row> rows;
  for (const auto& draft : all) {
    schemas.emplace_back(spec::schema_of(draft)).merged = draft.merged;
    rows.push_back(draft.table.rows());
  }
  std::vector<C> cells;
  RoundInterpretation meaning(schemas, rows, options,
                              [&](std::size_t a, std::size_t b) { return cells[a] == cells[b]; });
  std::vector<Agenda<C>> agendas = agendas_for(all, options);
  for (std::size_t number = 1;; ++number) {
    const RoundRecord round = premises::recorded_round(all, agendas, meaning.attributes(), cells);
    if (const Premise* broken = meaning.broken_premise(round))
      return "round " + std::to_string(number) + " breaks the premise that " + broken->in_words;
    if (!round.goes_on) return {};
  }
}

/// The same for what a whole merge does outside its rounds. Its schema must also be one of the
/// `possible` ones, if they are known.
template <Cell C>
std::string premise_broken_in_merge(const Inputs<C>& inputs, const Merged<C>& merged,
                                    const std::set<ResultSchema>* possible) {
  const Warehouse<C>& result = merged.warehouse;
  if (possible != nullptr && !possible->contains(result_schema(result.dimensions)))
    return "the result has a schema that no answers about the rows give";
  for (const auto& dimension : result.dimensions) {
    if (!premises::do_only_rounds_write(dimension, inputs, merged.log))
      return "the merge breaks the premise that only rounds write cells";
  }
  return {};
}

/// Notes each state that `complete_empty` starts from on symbolic cells, in this thread, from its
/// construction until `stop`.
class CompletionWatch {
 public:
  CompletionWatch();
  CompletionWatch(const CompletionWatch&) = delete;
  CompletionWatch& operator=(const CompletionWatch&) = delete;
  ~CompletionWatch();

  struct Start {
    Drafts<Symbol> drafts;
    Options options;
  };
  std::vector<Start> stop();

 private:
  std::vector<Start> starts_;
};

/// The inverse of `drafts_of`.
Inputs<Symbol> state_of(const Drafts<Symbol>& drafts);

}  // namespace starmerge
