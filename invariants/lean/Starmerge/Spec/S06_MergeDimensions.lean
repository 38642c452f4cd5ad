import Starmerge.Spec.S05_Discovery
import Starmerge.Spec.S07_CompleteEmpty

/-! # 6. MergeDimensions (Algorithm 3) -/

namespace Starmerge

/-! ## 6.1 Schema -/

/-- The dimension, with the columns, hierarchies, ties and marks of `more` as well. -/
def Dimension.unite (d : Dimension) (more : Schema) : Dimension :=
  { d with
    columns := distinct (d.columns ++ more.columns)
    hierarchies := distinct (d.hierarchies ++ more.hierarchies)
    ties := distinct (d.ties ++ more.ties)
    marks := distinct (d.marks ++ more.marks) }

/-- The same for several schemas, unless that gives too many hierarchies. -/
def Dimension.adopt (d : Dimension) (more : List Schema) : Refusable Dimension := do
  let united := more.foldl unite d
  requireFew united.hierarchies.length
  return united

/-- `own` with the results that remain for it, each of which says whether it is merged, and with
the ties of `other` that travel with their levels. -/
def Dimension.gain (own other : Dimension) (results : List (Levels × Bool)) : Refusable Dimension :=
  let hierarchies := results.map (·.1)
  let isLevel := (setOf hierarchies.flatten).get
  let ties := other.ties.filter fun (a, w) => isLevel a && w != own.id
  let marks := (results.filter (·.2)).map (·.1)
  let columns := hierarchies.flatten ++ ties.map (·.2)
  own.adopt [{ id := own.id, columns, hierarchies, ties, marks }]

/-- Both dimensions, with all that they gain. -/
def mergeSchemas (o : Options) (d1 d2 : Dimension) : Refusable (Dimension × Dimension) := do
  let isKept := (setOf (discovery o d1 d2)).get
  let paths := reachability (declared d1 d2)
  let isDiscarded (result : Levels) :=
    (orderedPairs (result.filter fun a => (paths.get a).get a)).any fun (a, b) =>
      (paths.get a).get b && (paths.get b).get a
  let pairs := d1.hierarchies.flatMap fun h1 => d2.hierarchies.map (h1, ·)
  let results ← pairs.mapM fun (h1, h2) => do
    let (forLeft, forRight) ← mergeHierarchies h1 h2 isKept
    let shareMore := (shared h1 h2).any fun level => level != d1.id || level != d2.id
    let mark (result : Levels) := (result, shareMore || result != h1 && result != h2)
    return (forLeft.map mark, forRight.map mark)
  let remaining (all : List (Levels × Bool)) := (distinct all).filter (!isDiscarded ·.1)
  return (← d1.gain d2 (remaining (results.flatMap (·.1))),
          ← d2.gain d1 (remaining (results.flatMap (·.2))))

/-! ## 6.2 Rows -/

/-- The columns in which both rows have a value, and the values differ. -/
def conflicts (r s : Row) : List Column :=
  (r.filter fun (column, value) => (cell s column).any (· != value)).map (·.1)

/-- The edges that a branch may follow. -/
def branchEdges (d1 d2 : Dimension) : List Edge :=
  let inner := (declared d1 d2).filter fun (a, b) => a != d1.id && b != d1.id
  inner ++ inner.map (·.swap) ++ d1.ties ++ d2.ties

/-- The winner's cells, and the loser's outside the branches of the conflicts. -/
def fuseMembers (edges : List Edge) (winner loser : Row) : Row :=
  let branches := reached edges (conflicts winner loser)
  winner ++ loser.filter fun (column, _) => (cell winner column).isNone && !branches.contains column

/-- Finds the row that has an id. -/
def Dimension.rowsById (d : Dimension) : Lookup (Option Value) (List Row) :=
  grouped (d.rows.map fun row => (cell row d.id, row))

/-- One row for each id that occurs on either side. -/
def fuseRows (o : Options) (d1 d2 : Dimension) : List Row :=
  let edges := branchEdges d1 d2
  let (lefts, rights) := (d1.rowsById, d2.rowsById)
  let withPartner (r : Row) := match rights.get (cell r d1.id) with
    | [] => r
    | s :: _ => if o.onConflict == .right then fuseMembers edges s r else fuseMembers edges r s
  d1.rows.map withPartner ++ d2.rows.filter fun s => (lefts.get (cell s d2.id)).isEmpty

/-- Two dimensions with the same id as one, with its given rows. -/
def fuseDimensions (o : Options) (d1 d2 : Dimension) : Dimension :=
  { d1.unite d2.toSchema with rows := fuseRows o d1 d2 }

/-- Under `fail`, a merge that has any conflict gives no result. -/
def checkConflicts (o : Options) (d1 d2 : Dimension) : Refusable Unit :=
  let rights := d2.rowsById
  let agrees (r : Row) := (rights.get (cell r d1.id)).all fun s => (conflicts r s).isEmpty
  require (o.onConflict != .fail || d1.rows.all agrees) "two rows with one id conflict"

/-! ## 6.3 Completion -/

/-- One dimension if the ids match, and otherwise the left and the right. -/
def mergeDimensions (o : Options) (d1 d2 : Dimension) : Refusable (List Dimension) := do
  let (grown1, grown2) ← mergeSchemas o d1 d2
  if d1.id != d2.id then return completeEmpty o (·.chains) [grown1, grown2]
  checkConflicts o d1 d2
  let one ← (fuseDimensions o d1 d2).adopt [grown1.toSchema, grown2.toSchema]
  return completeEmpty o (·.chains) [one]

end Starmerge
