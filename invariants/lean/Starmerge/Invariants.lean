import Starmerge.Spec.S09_MergeStar

/-!
# The three invariants

Each is a statement about any function that merges, in terms of its inputs and its result alone.
`Theorems.lean` proves them for `mergeStar`, and `Faults.lean` refutes them for faulty merges. The
page ends with two statements that back the third.
-/

namespace Starmerge

/-- A way to merge two warehouses. -/
abbrev Merge := Options → Warehouse → Warehouse → Refusable Warehouse

/-! ## The level orders are kept -/

/-- Each input hierarchy has all its levels, in their order, in one hierarchy of the result's
dimension. Each tie is there too. -/
def OrderKept (merge : Merge) : Prop :=
  ∀ o left right result, merge o left right = .ok result →
    ∀ d ∈ left.dimensions ++ right.dimensions, ∃ d' ∈ result.dimensions, d'.id = d.id ∧
      (∀ h ∈ d.hierarchies, ∃ h' ∈ d'.hierarchies, h.Sublist h') ∧ d.ties ⊆ d'.ties

/-! ## N′ = N1 + N2 − N∩ -/

/-- The id of each different row of a dimension. There are none if the warehouse lacks it. -/
def Warehouse.members (w : Warehouse) (id : Column) : List (Option Value) :=
  (withId w.dimensions id).elim [] fun d => d.rows.eraseDups.map (cell · id)

/-- The result has one dimension for each id column, with one row for each member of either side.
N∩ is the number of members that both sides have. -/
def DimensionRowCount (merge : Merge) : Prop :=
  ∀ o left right result, merge o left right = .ok result →
    result.ids.Perm (left.ids ++ right.ids.removeAll left.ids) ∧
    ∀ d' ∈ result.dimensions,
      let lefts := left.members d'.id
      let rights := right.members d'.id
      d'.rows.length = lefts.length + rights.length - lefts.countP (· ∈ rights) ∧
      (d'.rows.map (cell · d'.id)).Perm (lefts ++ rights.removeAll lefts)

/-- N∩ for two facts: each event (section 9.2) counts as often as both sides have it. -/
def sharedEvents (f1 f2 : Fact) : Nat :=
  let lefts := f1.rows.map (events f1 f2).get
  let rights := (renamedRows f1 f2).map (events f1 f2).get
  (lefts.eraseDups.map fun event => min (lefts.count event) (rights.count event)).sum

/-- The cells of each row in the key columns of a fact. -/
def Fact.keysOf (f : Fact) (rows : List Row) : List (List (Option Value)) :=
  rows.map fun row => f.key.map (cell row)

/-- A fact that fuses with none is in the result unchanged. Two that fuse give one fact, which has
N1 + N2 − N∩ rows and exactly the keys of both. No right fact goes into two. -/
def FactRowCount (merge : Merge) : Prop :=
  ∀ o left right result, merge o left right = .ok result →
    let fuse := fuses o left right
    ∃ merged : Fact → Fact,
      result.facts.Perm
        (left.facts.map merged ++ right.facts.filter fun f2 => !left.facts.any (fuse · f2)) ∧
      ∀ f1 ∈ left.facts, (!right.facts.any (fuse f1) → merged f1 = f1) ∧
        ∀ f2 ∈ right.facts, fuse f1 f2 →
          (merged f1).rows.length = f1.rows.length + f2.rows.length - sharedEvents f1 f2 ∧
          (∀ key,
            key ∈ f1.keysOf (merged f1).rows ↔ key ∈ f1.keysOf (f1.rows ++ renamedRows f1 f2)) ∧
          ∀ other ∈ left.facts, fuse other f2 → other = f1

/-! ## Completion makes no value ambiguous -/

/-- A path of steps and ties leads from the first column to the second. -/
def RollsUp (d : Schema) : Column → Column → Prop :=
  Relation.TransGen fun a b => (∃ h ∈ d.hierarchies, [a, b] <:+: h) ∨ (a, b) ∈ d.ties

/-- Some row has `v` in the column `a`, and `w` in the column `b`. -/
def HasPair (rows : List Row) (a b : Column) (v w : Value) : Prop :=
  ∃ row ∈ rows, cell row a = some v ∧ cell row b = some w

/-- The value `v` of `a` occurs with two values of `b`. -/
def Ambiguous (rows : List Row) (a b : Column) (v : Value) : Prop :=
  ∃ w w', w ≠ w' ∧ HasPair rows a b v w ∧ HasPair rows a b v w'

/-- The given cells of a dimension: the rows of the inputs, less what conflicts displace. -/
def givenRows (o : Options) (left right : Warehouse) (id : Column) : List Row :=
  match withId left.withoutCopies.dimensions id, withId right.withoutCopies.dimensions id with
  | some d1, some d2 => fuseRows o d1 d2
  | some d, none | none, some d => d.rows
  | none, none => []

/-- If a value is ambiguous in a dimension of the result, it is so among its given cells. -/
def CompletedConsistent (merge : Merge) : Prop :=
  ∀ o left right result, merge o left right = .ok result →
    ∀ d' ∈ result.dimensions, ∀ a b v, RollsUp d'.toSchema a b →
      Ambiguous d'.rows a b v → Ambiguous (givenRows o left right d'.id) a b v

/-- `givenRows` invents nothing: each of its cells is that of an input row with the same id. -/
def GivenCellsAreInputs : Prop :=
  ∀ o left right id, ∀ row ∈ givenRows o left right id, ∀ a v, cell row a = some v →
    ∃ d ∈ left.dimensions ++ right.dimensions, d.id = id ∧
      ∃ source ∈ d.rows, cell source id = cell row id ∧ cell source a = some v

/-- Completion stops only where a further round would change nothing. -/
def CompletionEnds : Prop :=
  ∀ o chains all, round o chains (completeEmpty o chains all) = completeEmpty o chains all

end Starmerge
