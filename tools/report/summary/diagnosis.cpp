#include "tools/report/summary/diagnosis.hpp"

#include "model/cell_map.hpp"
#include "model/fact_key.hpp"

namespace starmerge {
namespace {

/// A dimension of the reference beside the one under test, whose rows may be in any order.
struct Counterparts {
  Counterparts(const Dimension<Code>& expected, const Dimension<Code>& actual)
      : expected(expected), actual(actual) {
    const auto& ids = actual.table[actual.id];
    CellMap<Code, Row> by_id;
    for (Row row = 0; row < ids.size(); ++row) by_id.try_emplace(ids[row], row);
    for (const Code id : expected.table[expected.id]) {
      rows.push_back(by_id.contains(id) ? by_id.at(id) : no_row);
    }
  }

  Code actual_cell(const Attribute& column, Row row) const {
    return cell_at(actual.table.find(column), rows[row]);
  }

  /// Whether `test(column, expected cell, actual cell)` holds for a cell of `table`, which has the
  /// rows of `expected`.
  template <class Test>
  bool has_cell(const Table<Code>& table, Test test) const {
    const auto& columns = actual.table.names();
    std::set<Attribute> names(columns.begin(), columns.end());
    for (const auto& column : table.columns) names.insert(column.name);
    for (const Attribute& name : names) {
      const auto* ours = table.find(name);
      const auto* theirs = actual.table.find(name);
      for (Row row = 0; row < rows.size(); ++row) {
        if (test(name, cell_at(ours, row), cell_at(theirs, rows[row]))) return true;
      }
    }
    return false;
  }

  const Dimension<Code>& expected;
  const Dimension<Code>& actual;
  std::vector<Row> rows;
};

/// The reference's dimensions as they were before completion.
Warehouse<Code> given_cells(const ReferenceRun& reference) {
  Warehouse<Code> given{"", reference.result.dimensions};
  for (const Completion& completion : reference.log.completions) {
    auto& table =
        std::ranges::find(given.dimensions, completion.dimension, &Dimension<Code>::id)->table;
    for (const auto& cell : completion.cells) table[completion.roll_up.upper][cell.row] = {};
  }
  return given;
}

bool has_row_on(const Table<Code>& table, const Levels& levels) {
  const auto columns = project(table, levels);
  for (Row row = 0; row < table.rows(); ++row) {
    if (is_full(columns, row)) return true;
  }
  return false;
}

/// Pruning cannot explain a hierarchy that was never built, nor the loss of one that is in use.
/// Such a one is laid to discovery if it has a step that is neither declared nor in the other
/// result.
void note_schema(const Counterparts& both, const ReferenceRun& reference, std::set<Stage>& stages) {
  const Dimension<Code>& unpruned = *find_by_id(reference.unpruned, both.expected.id);
  const auto blame = [&](const Levels& levels, const std::vector<Hierarchy>& others) {
    const Steps known = united(steps_of(others), reference.declared);
    stages.insert(std::ranges::includes(known, steps_of(levels)) ? Stage::hierarchies
                                                                 : Stage::discovery);
  };
  for (const auto& [name, levels] : both.actual.hierarchies) {
    if (!has_hierarchy(unpruned.hierarchies, levels)) return blame(levels, unpruned.hierarchies);
    if (!has_hierarchy(both.expected.hierarchies, levels)) stages.insert(Stage::pruning);
  }
  for (const auto& [name, levels] : both.expected.hierarchies) {
    if (has_hierarchy(both.actual.hierarchies, levels)) continue;
    const bool has_container = std::ranges::any_of(both.actual.hierarchies, [&](const auto& other) {
      return contains_in_order(other.levels, levels);
    });
    if (!has_container && has_row_on(both.actual.table, levels)) {
      return blame(levels, both.actual.hierarchies);
    }
    stages.insert(Stage::pruning);
  }
  const auto is_lost = [&](const Step& tie) {
    return !both.actual.weak.contains(tie) && has_row_on(both.actual.table, {tie.lower, tie.upper});
  };
  if (!std::ranges::includes(unpruned.weak, both.actual.weak) ||
      std::ranges::any_of(both.expected.weak, is_lost)) {
    stages.insert(Stage::hierarchies);
  }
  if (both.actual.weak != both.expected.weak ||
      both.actual.table.columns.size() != both.expected.table.columns.size()) {
    stages.insert(Stage::pruning);
  }
}

bool keeps_a_displaced_value(const Counterparts& both, const Log<Code>& log) {
  for (const Fusion<Code>& fusion : log.fusions) {
    if (fusion.kind != TableKind::dimension || fusion.left != both.expected.name) continue;
    for (const auto& [column, row, kept, displaced] : fusion.conflicts) {
      if (both.actual_cell(column, row) == displaced &&
          both.expected.table[column][row] != displaced)
        return true;
    }
  }
  return false;
}

/// Completion changes no given cell, and only passes on values that are given somewhere.
void note_cells(const Counterparts& both, const ReferenceRun& reference,
                const Warehouse<Code>& given, std::set<Stage>& stages) {
  std::map<Attribute, CellSet<Code>> values;
  for (const auto& dimension : given.dimensions) {
    for (const auto& [name, cells] : dimension.table.columns) {
      values[name].insert(cells.begin(), cells.end());
    }
  }
  const auto is_misfused = [&](const Attribute& column, Code ours, Code theirs) {
    return ours != theirs && (!ours.empty() || !values[column].contains(theirs));
  };
  const auto differs = [](const Attribute&, Code ours, Code theirs) { return ours != theirs; };
  const Attribute& id = both.expected.id;
  if (both.actual.table.rows() != both.expected.table.rows() ||
      keeps_a_displaced_value(both, reference.log) ||
      both.has_cell(find_by_id(given, id)->table, is_misfused)) {
    stages.insert(Stage::members);
  } else if (both.has_cell(both.expected.table, differs)) {
    const bool is_unpruned = !both.has_cell(find_by_id(reference.unpruned, id)->table, differs);
    stages.insert(is_unpruned ? Stage::pruning : Stage::completion);
  }
}

/// Fusing the wrong rows changes the keys or their number, or else only moves cells between rows.
Stage stage_in_facts(const Warehouse<Code>& expected, const Warehouse<Code>& actual) {
  if (expected.facts.size() != actual.facts.size()) return Stage::facts;
  const auto cells_of = [](const Warehouse<Code>& warehouse, bool of_keys) {
    std::map<Attribute, std::multiset<std::size_t>> all;
    for (const auto& fact : warehouse.facts) {
      for (const Attribute& name : of_keys ? key_columns(warehouse, fact) : measure_columns(fact)) {
        auto& cells = all[name];
        for (const Code cell : fact.table[name]) cells.insert(hash_value(cell));
      }
    }
    return all;
  };
  const bool has_other_rows = cells_of(expected, true) != cells_of(actual, true) ||
                              cells_of(expected, false) == cells_of(actual, false);
  return has_other_rows ? Stage::rows : Stage::measures;
}

void list_completions(const Counterparts& both, const ReferenceRun& reference,
                      const Dictionary& dictionary, std::vector<ExpectedCompletion>& all) {
  const Dimension<Code>& dimension = both.expected;
  for (const auto& [id, roll_up, donor_id, cells] : reference.log.completions) {
    if (id != dimension.id) continue;
    const auto& donors = find_by_id(reference.result, donor_id)->table[donor_id];
    for (const auto& [row, donor] : cells) {
      const Code value = dimension.table[roll_up.upper][row];
      all.push_back({dimension.name, dictionary.text(dimension.table[id][row]), roll_up,
                     dictionary.text(value), dictionary.text(donors[donor]),
                     both.actual_cell(roll_up.upper, row) == value});
    }
  }
}

}  // namespace

Diagnosis diagnose(const Warehouse<Code>& actual, const ReferenceRun& reference,
                   const Dictionary& dictionary) {
  const Warehouse<Code>& expected = reference.result;
  const Warehouse<Code> given = given_cells(reference);
  Diagnosis diagnosis{};
  std::set<Stage> stages;
  Steps actual_steps;
  if (actual.dimensions.size() != expected.dimensions.size()) stages.insert(Stage::pairing);
  for (const auto& dimension : expected.dimensions) {
    const Dimension<Code>* counterpart = find_by_id(actual, dimension.id);
    if (counterpart == nullptr) {
      stages.insert(Stage::pairing);
      continue;
    }
    const Counterparts both(dimension, *counterpart);
    note_schema(both, reference, stages);
    note_cells(both, reference, given, stages);
    list_completions(both, reference, dictionary, diagnosis.completions);
    actual_steps.merge(steps_of(counterpart->hierarchies));
  }
  diagnosis.stage = stages.empty() ? stage_in_facts(expected, actual) : *stages.begin();
  Steps listed;
  for (const Discovery& discovery : reference.log.discoveries) {
    const auto& [lower, upper] = discovery.step;
    if (!listed.insert(discovery.step).second) continue;
    diagnosis.orders.push_back({discovery, above(actual_steps, lower).contains(upper)});
  }
  std::ranges::stable_sort(diagnosis.orders, {}, &ExpectedOrder::is_present);
  std::ranges::stable_sort(diagnosis.completions, {}, &ExpectedCompletion::is_present);
  return diagnosis;
}

}  // namespace starmerge
