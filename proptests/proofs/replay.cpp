#include "proptests/proofs/replay.hpp"

#include "proptests/proofs/checkers.hpp"
#include "proptests/proofs/hidden_world.hpp"
#include "proptests/proofs/symbolic_inputs.hpp"
#include "proptests/proofs/world.hpp"

namespace starmerge {
namespace {

/// One example of a query, in concrete cells.
class ConcreteRun {
 public:
  ConcreteRun(const Replay& replay, PathQuery& query)
      : replay_(replay), query_(query), example_(query, measure_cells(replay.inputs)) {}

  ExactArithmetic& numbers() { return numbers_; }

  Code code(const std::string& domain, const z3::expr& cell) {
    return dictionary_->intern(example_.spell(domain, cell));
  }

  /// Merges the example's values of `symbolic`. It has no violations yet.
  Refutation merge(const Inputs<Symbol>& symbolic) {
    Refutation run{dictionary_, without_rows<Code>(symbolic), replay_.options};
    const auto tables = tables_of(run.inputs);
    for (std::size_t t = 0; const Table<Symbol>* table : tables_of(symbolic)) {
      for (const auto& [name, cells] : table->columns) {
        for (const Symbol& cell : cells) {
          (*tables[t])[name].push_back(code(cell.domain()->name, query_.cell(cell)));
        }
      }
      ++t;
    }
    const Merged<Code> reference = reference_subject().concrete(run.inputs, run.options, numbers_);
    run.expected = reference.warehouse;
    run.is_void = run.options.on_conflict == OnConflict::fail && reference.log.has_conflicts();
    Merged<Code> merged = replay_.subject.concrete(run.inputs, run.options, numbers_);
    reports_conflict_ = merged.log.has_conflicts();
    run.actual = std::move(merged.warehouse);
    return run;
  }

  Trial<Code> trial_of(const Refutation& run) {
    return trace(run.inputs.left, run.inputs.right, run.actual, run.options, numbers_);
  }

  /// Checks the last merge.
  Violations check(Law law, const Refutation& run) {
    if (law == Law::equivalent) return differences(run.expected, run.actual, numbers_);
    return check_reported(law, trial_of(run), reports_conflict_, numbers_);
  }

 private:
  const Replay& replay_;
  PathQuery& query_;
  Example example_;
  std::shared_ptr<Dictionary> dictionary_ = std::make_shared<Dictionary>();
  ExactArithmetic numbers_{*dictionary_};
  bool reports_conflict_ = false;
};

Refutation confirmed(Refutation run, Violations violations) {
  if (violations.empty()) throw Undecided("a law fails on a path, but not on its concrete replay");
  run.violations = std::move(violations);
  return run;
}

}  // namespace

Refutation Replay::of(Law law) const {
  PathQuery query(explorer);
  ConcreteRun concrete(*this, query);
  const Refutation run = concrete.merge(inputs);
  return confirmed(run, concrete.check(law, run));
}

Refutation Replay::of_row_order(const Inputs<Symbol>& reordered) const {
  PathQuery query(explorer);
  ConcreteRun concrete(*this, query);
  Refutation right = concrete.merge(inputs);
  Refutation wrong = concrete.merge(reordered);
  if (concrete.check(Law::equivalent, wrong).empty()) std::swap(right, wrong);
  Violations found = differences(right.actual, wrong.actual, concrete.numbers());
  if (!found.empty()) {
    // The reference's result is the one to expect, if it shows the fault.
    const Violations from_reference = concrete.check(Law::equivalent, wrong);
    if (from_reference.empty()) {
      wrong.expected = right.actual;
    } else {
      found = from_reference;
    }
  }
  for (Violation& violation : found) violation.law = Law::row_order;
  return confirmed(wrong, found);
}

Refutation Replay::of_hidden_world(const Trial<Symbol>& trial) const {
  WorldQuery query(explorer, trial);
  query.assume(query.departs());
  ConcreteRun concrete(*this, query);
  const Refutation run = concrete.merge(inputs);
  Table<Code> world;
  for (const Attribute& attribute : query.attributes()) {
    auto& cells = world.columns.emplace_back(Column<Code>{attribute, {}}).cells;
    for (Row row = 0; row < query.rows(); ++row) {
      cells.push_back(concrete.code(attribute, query.truth(attribute, row)));
    }
  }
  return confirmed(run, departures_from(world, concrete.trial_of(run)));
}

}  // namespace starmerge
