import Starmerge.Spec.S06_MergeDimensions

/-! # 8. MergeAllDimensions (Algorithm 5) -/

namespace Starmerge

/-! ## 8.1 Meetings -/

/-- Whether the ids differ, and the hierarchies share a level. -/
def meet (d1 d2 : Dimension) : Bool :=
  d1.id != d2.id && d1.hierarchies.flatten.any (setOf d2.hierarchies.flatten).get

/-- A dimension united with what became of it in its meetings, which keep its rows in order. -/
def Dimension.enriched (d : Dimension) (outcomes : List Dimension) : Refusable Dimension := do
  let gathered := outcomes.foldl (fun rows met => rows.zipWith (· ++ ·) met.rows) d.rows
  let agreed (cells : Row) :=
    let values := grouped cells
    (distinct cells).filter fun (column, _) => !hasTwo (values.get column)
  return { ← d.adopt (outcomes.map (·.toSchema)) with rows := gathered.map agreed }

/-- The enriched forms of the left dimensions, and those of the right ones. -/
def meetings (o : Options) (lefts rights : List Dimension) :
    Refusable (List Dimension × List Dimension) := do
  let pairs := lefts.flatMap fun d1 => (rights.filter (meet d1)).map (d1, ·)
  let outcomes ← pairs.mapM fun (d1, d2) => mergeDimensions o d1 d2
  let enrich (side met : List Dimension) :=
    side.mapM fun d => d.enriched (met.filter (·.id == d.id))
  return (← enrich lefts (outcomes.filterMap (·[0]?)), ← enrich rights (outcomes.filterMap (·[1]?)))

/-! ## 8.2 Pairing -/

/-- One dimension for each id of either side, with its given rows and its original schema. -/
def givenDimensions (o : Options) (lefts rights : List Dimension) : List Dimension :=
  lefts.map (fun d1 => (withId rights d1.id).elim d1 (fuseDimensions o d1))
    ++ rights.filter fun d2 => (withId lefts d2.id).isNone

/-- The schemas that a dimension of the result takes from its enriched forms. -/
def gainedSchemas (o : Options) : Option Dimension → Option Dimension → Refusable (List Schema)
  | some e1, some e2 => do
    let (grown1, grown2) ← mergeSchemas o e1 e2
    return [grown1.toSchema, grown2.toSchema]
  | e1, e2 => pure ((e1.toList ++ e2.toList).map (·.toSchema))

/-- The given dimensions with all that their schemas gain. The gained columns start empty. -/
def pairing (o : Options) (lefts rights : List Dimension) : Refusable (List Dimension) := do
  lefts.forM fun d1 => (withId rights d1.id).elim (pure ()) (checkConflicts o d1)
  let enriched ← meetings o lefts rights
  (givenDimensions o lefts rights).mapM fun d => do
    d.adopt (← gainedSchemas o (withId enriched.1 d.id) (withId enriched.2 d.id))

/-! ## 8.4 Pruning -/

/-- What the input dimensions with this id have of some kind, such as their hierarchies. -/
def originals {α : Type} (inputs : List Dimension) (id : Column) (part : Dimension → List α) :
    List α :=
  (inputs.filter (·.id == id)).flatMap part

/-- Steps 1 and 2: removes what is gained, and used by no row. -/
def removeUnused (inputs : List Dimension) (d : Dimension) : Dimension :=
  let isOriginal := (setOf (originals inputs d.id (·.hierarchies))).get
  let stays := (setOf (originals inputs d.id (·.columns) ++ d.rows.flatten.map (·.1))).get
  { d with
    hierarchies := d.hierarchies.filter fun h => isOriginal h || d.rows.any (isOn · h)
    columns := d.columns.filter stays
    ties := d.ties.filter fun (a, w) => stays a && stays w }

/-- The chains for `ragged`: every two levels of a chain, the lower first. -/
def Schema.raggedChains (d : Schema) : List Levels :=
  (distinct (d.chains.flatMap orderedPairs)).map fun (a, b) => [a, b]

/-- The end of step 3. -/
def completeRagged (o : Options) (all : List Dimension) : List Dimension :=
  if o.ragged then completeEmpty o (·.raggedChains) all else all

/-- Whether `h` has a container, and every row that is on `h` is on one of its containers. -/
def isReplaced (merged : List Levels) (rows : List Row) (h : Levels) : Bool :=
  let containers := merged.filter fun longer => h.length < longer.length && h.isSublist longer
  !containers.isEmpty && rows.all fun row => !isOn row h || containers.any (isOn row)

/-- Step 4: removes the original hierarchies that longer ones replace. -/
def removeReplaced (inputs : List Dimension) (d : Dimension) : Dimension :=
  let isOriginal := (setOf (originals inputs d.id (·.hierarchies))).get
  let merged := d.merged
  { d with
    hierarchies := d.hierarchies.filter fun h => !(isOriginal h && isReplaced merged d.rows h) }

/-- The four steps in turn. -/
def pruning (o : Options) (inputs all : List Dimension) : List Dimension :=
  if o.keepHierarchies then completeRagged o all
  else
    let used := all.map (removeUnused inputs)
    (completeRagged o (completeEmpty o (·.chains) used)).map (removeReplaced inputs)

/-- Meetings and pairing, then completion (section 8.3), then pruning. -/
def mergeAllDimensions (o : Options) (lefts rights : List Dimension) :
    Refusable (List Dimension) := do
  let paired ← pairing o lefts rights
  return pruning o (lefts ++ rights) (completeEmpty o (·.chains) paired)

end Starmerge
