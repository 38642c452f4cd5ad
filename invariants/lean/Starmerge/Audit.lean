import Lean.Compiler.ImplementedByAttr
import Lean.Elab.Command
import Starmerge.Faults
import Starmerge.Theorems

/-! # The build fails unless the proofs are whole, and the adapter runs what they are about -/

namespace Starmerge

/-- All that is claimed, in one statement. -/
theorem invariants :
    OrderKept mergeStar ∧ DimensionRowCount mergeStar ∧ FactRowCount mergeStar ∧
    CompletedConsistent mergeStar ∧ GivenCellsAreInputs ∧ CompletionEnds :=
  ⟨order_kept, dimension_row_count, fact_row_count, completed_consistent, given_cells_are_inputs,
    completion_ends⟩

/-- info: 'Starmerge.invariants' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms invariants

/- That leaves out the faults, the example and the `csimp` theorems, so check each declaration too.
None may use another axiom, or have compiled code that differs from its definition unproved. -/
open Lean in
run_cmd do
  let env ← getEnv
  for (file, data) in env.header.moduleNames.zip env.header.moduleData do
    unless file.getRoot == `Starmerge do continue
    for declaration in data.constants do
      let name := declaration.name
      for used in ← collectAxioms name do
        unless [``propext, ``Classical.choice, ``Quot.sound].contains used do
          throwError "{name} uses the axiom {used}"
      -- Lean itself makes such a copy of each recursive definition, for the compiler.
      if Compiler.isUnsafeRecName? name |>.isSome then continue
      if declaration.isUnsafe || declaration.isPartial || declaration matches .opaqueInfo _ then
        throwError "{name} is unsafe, partial or opaque"
      if isExtern env name || (Compiler.getImplementedBy? env name).isSome then
        throwError "{name} is compiled to other code than its definition"

end Starmerge
