import Starmerge.Spec.S01_Numbers
import Starmerge.Spec.S08_MergeAllDimensions
import Starmerge.Support.Matching

/-! # 9. MergeStar (Algorithm 6) -/

namespace Starmerge

/-! ## 9.1 Which facts fuse -/

/-- That by which a key column is compared with those of other facts. -/
inductive Role where
  /-- The fact's only link to the dimension with this id. -/
  | onlyLink (id : Column)
  /-- One of several links to that dimension. -/
  | namedLink (id column : Column)
  /-- A degenerate key. -/
  | degenerate (column : Column)
  deriving DecidableEq

/-- The key columns, each after its role. -/
def Fact.roles (f : Fact) : List (Role × Column) :=
  f.links.map (fun (column, id) =>
    (if f.links.countP (·.2 == id) == 1 then .onlyLink id else .namedLink id column, column))
  ++ f.degenerate.map fun column => (.degenerate column, column)

/-- Whether two facts have the same roles. -/
def sameKey (f1 f2 : Fact) : Bool := (f1.roles.map (·.1)).isPerm (f2.roles.map (·.1))

/-- Whether a left and a right fact fuse. -/
def fuses (o : Options) (left right : Warehouse) (f1 f2 : Fact) : Bool :=
  sameKey f1 f2 &&
    match o.fuse with
    | some listed =>
      listed.contains (f1.name, f2.name)
        && listed.all fun (a, b) => (a == f1.name) == (b == f2.name)
    | none =>
      if left.facts.length == 1 && right.facts.length == 1 then left.ids.isPerm right.ids
      else f1.name == f2.name
        || left.facts.countP (sameKey · f2) == 1 && right.facts.countP (sameKey f1) == 1

/-! ## 9.2 Which rows fuse -/

/-- The rows of the right fact, with the left's names for the key columns. -/
def renamedRows (f1 f2 : Fact) : List Row :=
  let names := f2.roles.filterMap fun (role, column) => (f1.roles.lookup role).map (column, ·)
  f2.rows.map (·.map fun (column, value) => ((names.lookup column).getD column, value))

/-- The measures that both facts have. -/
def sharedMeasures (f1 f2 : Fact) : List Column := f1.measures.filter (setOf f2.measures).get

/-- What tells a row's event from others: its key, and its measures if the key is not enough. Only
rows of the same event can fuse. -/
abbrev Event := List (Option Value) × List Meaning

/-- The event of each row. The key is enough if it has no empty cell, and is that of exactly one
row on each side. -/
def events (f1 f2 : Fact) : Lookup Row Event :=
  let (columns, measures) := (f1.key, sharedMeasures f1 f2)
  let byKey (rows : List Row) := grouped (rows.map fun row => (columns.map (cell row), row))
  let (lefts, rights) := (byKey f1.rows, byKey (renamedRows f1 f2))
  .of fun row =>
    let key := columns.map (cell row)
    let isEnough := isOn row columns && lefts.get key matches [_] && rights.get key matches [_]
    (key, if isEnough then [] else measures.map fun m => meaning (cell row m))

/-- Each left row, with the first right row of its event that has not fused yet. Then the right
rows that are left over. -/
def pairedRows (f1 f2 : Fact) : List (Row × Option Row) :=
  let event := events f1 f2
  let withEvents (rows : List Row) := rows.map fun row => (event.get row, row)
  matchUp (withEvents f1.rows) (withEvents (renamedRows f1 f2))

/-! ## 9.3 Fused measures -/

/-- The fused cell, where both rows have a value. -/
def fuseValues (o : Options) (x y : Value) : Refusable Value := do
  if let (.sum, some a, some b) := (o.onConflict, readNumber x, readNumber y) then
    let sum := (a.add b).write
    require (sum.length ≤ maxNumberLength) "a sum is too long to be a number"
    return sum
  require (o.onConflict != .fail || meaning x == meaning y) "two measures conflict"
  return if o.onConflict == .right then y else x

/-- The left row, with the right row's values for `measures` fused into it. -/
def fuseMeasures (o : Options) (measures : List Column) (r s : Row) : Refusable Row := do
  let given := measures.filterMap fun m => (cell s m).map (m, ·)
  let fused ← given.mapM fun (m, y) => (m, ·) <$> (cell r m).elim (pure y) (fuseValues o · y)
  return fused ++ r.filter fun (column, _) => (cell fused column).isNone

/-- Two facts as one, with the key columns of the left and the measures of both. -/
def fuseFacts (o : Options) (f1 f2 : Fact) : Refusable Fact := do
  let measures := f2.measures
  require (!measures.any f1.key.contains) "a right measure has the name of a left key column"
  let rows ← (pairedRows f1 f2).mapM fun (row, partner) =>
    partner.elim (pure row) (fuseMeasures o measures row)
  return { f1 with
    columns := distinct (f1.columns ++ measures)
    listed := distinct (f1.listed ++ f2.listed)
    rows }

/-- The left facts, each fused with its partner if it has one, and then the other right facts. -/
def mergeFacts (o : Options) (left right : Warehouse) : Refusable (List Fact) := do
  let lefts ← left.facts.mapM fun f1 =>
    (right.facts.find? (fuses o left right f1)).elim (pure f1) (fuseFacts o f1)
  return lefts ++ right.facts.filter fun f2 => !left.facts.any (fuses o left right · f2)

/-- The whole merge. The theorems are about this function, and the adapter runs it. -/
def mergeStar (o : Options) (left right : Warehouse) : Refusable Warehouse := do
  let (w1, w2) := (left.withoutCopies, right.withoutCopies)
  validateInputs w1 w2
  return ⟨← mergeAllDimensions o w1.dimensions w2.dimensions, ← mergeFacts o left right⟩

end Starmerge
