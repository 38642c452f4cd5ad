import Starmerge.Spec.S01_Terms

/-!
# 2. Valid inputs

Items 8 to 10 show only during the merge, so they are checked where they arise. A row with too many
or too few cells cannot be written as a `Row`, so the adapter refuses it.
-/

namespace Starmerge

/-- A result, or the reason why there is none. -/
abbrev Refusable := Except String

/-- Refuses the merge unless the condition holds. -/
def require (condition : Bool) (reason : String) : Refusable Unit :=
  if condition then .ok () else .error reason

/-- Item 9. -/
def requireFew (count : Nat) : Refusable Unit :=
  require (count ≤ 2000) "there are more than 2,000 hierarchies or paths"

/-- Copies of a row or a hierarchy count once, and no hierarchy is merged yet. -/
def Dimension.withoutCopies (d : Dimension) : Dimension :=
  { d with rows := distinct d.rows, hierarchies := distinct d.hierarchies, marks := [] }

/-- In a fact, every row counts. -/
def Warehouse.withoutCopies (w : Warehouse) : Warehouse :=
  { w with dimensions := w.dimensions.map (·.withoutCopies) }

/-- Item 1: no name is empty, and none occurs twice. -/
def areNames (names : List String) : Bool := !names.contains "" && allDifferent names

/-- Item 1, for a table. -/
def isTable (columns : List Column) (rows : List Row) : Bool :=
  let isColumn := (setOf columns).get
  areNames columns && rows.all (·.all fun (column, value) => isColumn column && value != "")

/-- Items 1 to 4, and 9. -/
def Dimension.validate (d : Dimension) : Refusable Unit := do
  let isColumn := (setOf d.columns).get
  require (isTable d.columns d.rows) "a dimension's table is malformed"
  require (isColumn d.id) "an id is not a column"
  require (d.rows.all (isOn · [d.id])) "an id is empty"
  require (allDifferent (d.rows.map (cell · d.id))) "an id occurs twice"
  require (d.hierarchies.all fun h => h.head? == d.id && allDifferent h && h.all isColumn)
    "a hierarchy must start at the id, and have different columns as its levels"
  require (d.ties.all fun (a, w) => isColumn a && isColumn w && w != a && w != d.id)
    "a tie must join two columns, and not lead to the id"
  requireFew d.hierarchies.length

/-- Items 1 and 5. -/
def Fact.validate (f : Fact) (ids : List Column) : Refusable Unit := do
  let named := f.key ++ f.listed
  require (isTable f.columns f.rows) "a fact's table is malformed"
  require (!f.key.isEmpty) "a fact has no key"
  require (f.links.all (ids.contains ·.2)) "a link leads to no dimension"
  require (allDifferent named && named.all (setOf f.columns).get)
    "a fact names a column twice, or one that it lacks"

/-- Items 1 to 6. -/
def Warehouse.validate (w : Warehouse) : Refusable Unit := do
  require (areNames (w.dimensions.map (·.name))) "a dimension's name is empty or repeated"
  require (areNames (w.facts.map (·.name))) "a fact's name is empty or repeated"
  require (allDifferent w.ids) "two dimensions have the same id"
  w.dimensions.forM (·.validate)
  w.facts.forM (·.validate w.ids)

/-- Items 1 to 7. -/
def validateInputs (left right : Warehouse) : Refusable Unit := do
  left.validate
  right.validate
  require (left.ids.any right.ids.contains) "no dimensions pair"

end Starmerge
