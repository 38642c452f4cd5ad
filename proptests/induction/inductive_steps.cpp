#include "proptests/induction/inductive_steps.hpp"

#include "proptests/induction/pairing_formula.hpp"
#include "proptests/induction/round_formula.hpp"
#include "proptests/induction/script.hpp"

namespace starmerge {
namespace {

using RoundScript = RoundFormula<Script>;

Script round_script(Script::Rows rows) {
  return {
      "(declare-sort Row 0)\n(declare-const row1 Row)\n(declare-const row2 Row)\n(declare-const "
      "row3 Row)\n",
      rows,
      {{"row1"}, {"row2"}, {"row3"}}};
}

RoundScript::Columns unknown_table(Script& script, const std::string& name,
                                   const spec::Schema& schema) {
  RoundScript::Columns table;
  for (const Attribute& a : schema.columns) table[a] = script.unknown(name + "-" + a, "Cell");
  return table;
}

Lemma dependencies_step(const spec::Schema& schema, Script::Rows rows) {
  Script script = round_script(rows);
  const auto before = unknown_table(script, "before", schema);
  const Smt withdraws = script.constant("withdraws", "Bool");
  const RoundScript round(script, schema, before, withdraws);
  const Smt r = script.some_row("one-row");
  const Smt s = script.some_row("other-row");
  const Smt conclusion = Script::all(spec::roll_ups_of(schema), [&](const auto& roll_up) {
    const auto& a = round.after().at(roll_up.first);
    const auto& b = round.after().at(roll_up.second);
    return implies(Script::is_own(r) && Script::is_own(s) && RoundScript::clash(a, b, r, s),
                   round.was_ambiguous(roll_up, a(r)));
  });
  return {"round-keeps-dependencies",
          "A value that is ambiguous after a round of completion was so before it.",
          script.text(),
          {},
          withdraws.text,
          "offers are withdrawn",
          conclusion.text};
}

Lemma world_step(const spec::Schema& schema, Script::Rows rows) {
  Script script = round_script(rows);
  const auto before = unknown_table(script, "before", schema);
  const auto world = unknown_table(script, "world", schema);
  const RoundScript round(script, schema, before, Script::truth(true));
  const auto shows_world = [&](const RoundScript::Columns& table, const Smt& row) {
    return Script::all(schema.columns, [&](const Attribute& a) {
      return !Script::has(table.at(a)(row)) || table.at(a)(row) == world.at(a)(row);
    });
  };
  const auto is_obeyed = [&](const auto& step) {
    const auto& a = world.at(step.first);
    const auto& b = world.at(step.second);
    return script.for_all([&](const Smt& r) {
      return script.for_all([&](const Smt& s) { return implies(a(r) == a(s), b(r) == b(s)); });
    });
  };
  // A chain that no row ends on may be pruned, so the world need not obey it.
  const Smt obeys_chains = Script::all(spec::chains_in(schema), [&](const Levels& chain) {
    const Smt is_used = script.exists([&](const Smt& r) {
      return Script::is_own(r) &&
             Script::all(chain, [&](const auto& a) { return Script::has(round.after().at(a)(r)); });
    });
    return implies(is_used, Script::all(spec::steps_in({chain}), is_obeyed));
  });
  const Smt r = script.some_row("one-row");
  return {"round-keeps-world",
          "Where all cells agree with a hidden world, they still do after a round of completion.",
          script.text(),
          {script.for_all([&](const Smt& row) { return shows_world(before, row); }).text},
          obeys_chains.text,
          "the world obeys each chain that a row ends on",
          shows_world(round.after(), r).text};
}

Lemma count_steps(std::size_t key_columns, std::size_t shared_measures, Script::Rows rows) {
  Script script(R"((define-sort Row () Int)
(declare-fun fuses (Row Row) Bool)
; How many of the first i left rows fuse. N∩ is (fused n1).
(declare-fun fused (Int) Int)
; How many of the first j right rows fuse with none of the first i left rows. N′ is n1 + (free n1 n2).
(declare-fun free (Int Int) Int)
)",
                rows, {{"0"}, {"1"}});
  const Smt zero{"0"};
  const Smt one{"1"};
  const Smt n1 = script.constant("n1", "Int");
  const Smt n2 = script.constant("n2", "Int");
  if (rows == Script::Rows::few) script.assume(n1 == Smt{"2"} && n2 == n1);
  PairingFormula<Script> pairing{script, {n1, n2}};
  const auto unknown_pair = [&](const std::string& name, const char* sort) {
    return std::array{script.unknown("left-" + name, sort), script.unknown("right-" + name, sort)};
  };
  for (std::size_t c = 0; c < key_columns; ++c) {
    pairing.key.push_back(unknown_pair("key-" + std::to_string(c), "Cell"));
  }
  // Here a measure is its class of cells that are the same.
  for (std::size_t m = 0; m < shared_measures; ++m) {
    pairing.shared_measures.push_back(unknown_pair("measure-" + std::to_string(m), "Cell"));
  }
  pairing.are_same_measures = [](const Smt& a, const Smt& b) { return a == b; };
  pairing.fuses = [](const Smt& l, const Smt& r) { return call("fuses", {l, r}); };
  const Smt spares_taken = script.constant("spares-taken", "Bool");
  const auto is_row = [&](const Smt& row, const Smt& rows) { return !(row < zero) && row < rows; };
  const Smt definition = script.for_all_related(pairing.fuses, [&](const Smt& l, const Smt& r) {
    return implies(is_row(l, n1) && is_row(r, n2), pairing.defines(l, r, spares_taken));
  });

  const Smt i = script.constant("i", "Int");
  const Smt j = script.constant("j", "Int");
  const auto fused = [](const Smt& l) { return call("fused", {l}); };
  const auto free = [](const Smt& l, const Smt& r) { return call("free", {l, r}); };
  const auto count = [&](const Smt& test) { return Script::pick(test, one, zero); };
  const auto fuses_below = [&](const Smt& end) {
    return script.exists_below(end, [&](const Smt& r) { return pairing.fuses(i, r); });
  };
  // The recursions that define the two counts, where the steps need them.
  const Smt counting = fused(zero) == zero && fused(i + one) == fused(i) + count(fuses_below(n2)) &&
                       Script::all(std::array{zero, i, i + one}, [&](const Smt& l) {
                         return free(l, zero) == zero &&
                                free(l, j + one) == free(l, j) + count(!pairing.is_taken(l, j));
                       });
  const Smt is_left_row = is_row(i, n1);
  const Smt is_right_row = is_row(j, n2);
  const auto all_are_free = [&](const Smt& r) { return free(zero, r) == r; };
  const auto row_takes_one = [&](const Smt& r) {
    return free(i + one, r) == free(i, r) - count(fuses_below(r));
  };
  const auto invariant = [&](const Smt& l) { return free(l, n2) == n2 - fused(l); };
  const std::array steps{
      all_are_free(zero),
      implies(is_right_row && all_are_free(j), all_are_free(j + one)),
      implies(is_left_row, row_takes_one(zero)),
      implies(is_left_row && is_right_row && row_takes_one(j), row_takes_one(j + one)),
      implies(all_are_free(n2), invariant(zero)),
      implies(is_left_row && row_takes_one(n2) && invariant(i), invariant(i + one)),
      implies(invariant(n1), n1 + free(n1, n2) == n1 + n2 - fused(n1))};
  return {"pairing-keeps-count",
          "N′ = N1 + N2 − N∩, by induction over the left rows and, for each, over the right rows.",
          script.text(),
          {definition.text, counting.text},
          spares_taken.text,
          "a right row that has fused is spared",
          Script::all(steps, std::identity{}).text};
}

template <class Write>
Lemma with_few_rows(Write write) {
  Lemma lemma = write(Script::Rows::any);
  lemma.on_few_rows = std::make_shared<Lemma>(write(Script::Rows::few));
  return lemma;
}

}  // namespace

Lemma round_keeps_dependencies(const spec::Schema& schema) {
  return with_few_rows([&](Script::Rows rows) { return dependencies_step(schema, rows); });
}

Lemma round_keeps_world(const spec::Schema& schema) {
  return with_few_rows([&](Script::Rows rows) { return world_step(schema, rows); });
}

Lemma pairing_keeps_count(std::size_t key_columns, std::size_t shared_measures) {
  return with_few_rows(
      [&](Script::Rows rows) { return count_steps(key_columns, shared_measures, rows); });
}

}  // namespace starmerge
