import Starmerge.Support.Graphs

/-!
# 1. Terms

The files of this folder follow `docs/specification.md`, section by section. Where the
specification has a set, they have a list whose order means nothing.
-/

namespace Starmerge

/-- The name of a column. Attributes match when their names are equal. -/
abbrev Column := String

/-- The text of a cell that is not empty. -/
abbrev Value := String

/-- The cells of a row that are not empty, so a row need not change when it gains a column. -/
abbrev Row := List (Column × Value)

/-- A hierarchy, a chain or a path, lowest first. -/
abbrev Levels := List Column

/-- The row's value in a column, or `none` if that cell is empty. -/
def cell (row : Row) (column : Column) : Option Value := row.lookup column

/-- Whether the row has a value for every level. -/
def isOn (row : Row) (levels : Levels) : Bool := levels.all fun level => (cell row level).isSome

/-- All of a dimension but its rows. -/
structure Schema where
  /-- It plays no part in the merge. -/
  name : String := ""
  /-- The id column, by which dimensions pair. -/
  id : Column
  /-- The attributes. -/
  columns : List Column
  /-- Each starts at the id. -/
  hierarchies : List Levels := []
  /-- Each leads from a column to a weak attribute. -/
  ties : List Edge := []
  /-- The marks of section 6.1. They count only for what is in `hierarchies`. -/
  marks : List Levels := []
  deriving DecidableEq

/-- A dimension has a table, an id column and hierarchies. -/
structure Dimension extends Schema where
  /-- One for each member. -/
  rows : List Row
  deriving DecidableEq

/-- A fact has a table, whose columns are its key and its measures. -/
structure Fact where
  /-- It can decide which facts fuse. -/
  name : String
  /-- Those outside the key are measures, whether they are listed or not. -/
  columns : List Column
  /-- Each link's column, and the id of its dimension. Unlike a name, an id survives the merge. -/
  links : List (Column × Column) := []
  /-- The other key columns. -/
  degenerate : List Column := []
  /-- The measures that the fact lists as such. -/
  listed : List Column := []
  /-- In file order. -/
  rows : List Row
  deriving DecidableEq

/-- A star or a constellation. -/
structure Warehouse where
  /-- No two have the same id. -/
  dimensions : List Dimension
  /-- A star has exactly one. -/
  facts : List Fact := []

/-- The links and the degenerate key columns. -/
def Fact.key (f : Fact) : List Column := f.links.map (·.1) ++ f.degenerate

/-- Every column outside the key. -/
def Fact.measures (f : Fact) : List Column := f.columns.filter (!f.key.contains ·)

/-- The id columns of the dimensions. -/
def Warehouse.ids (w : Warehouse) : List Column := w.dimensions.map (·.id)

/-- The dimension that has this id column. -/
def withId (dimensions : List Dimension) (id : Column) : Option Dimension :=
  dimensions.find? (·.id == id)

/-- The pairs of neighbouring levels. -/
def steps (hierarchies : List Levels) : List Edge :=
  distinct (hierarchies.flatMap fun levels => levels.zip levels.tail)

/-- Each `a → b` for which a path of steps and ties leads from `a` to another column `b`. -/
def Schema.rollUps (d : Schema) : List Edge :=
  let edges := steps d.hierarchies ++ d.ties
  (distinct (edges.map (·.1))).flatMap fun a => ((reached edges [a]).filter (· != a)).map (a, ·)

/-- The different pairs of values that the rows have in the columns `a` and `b`. -/
def valuePairs (rows : List Row) (a b : Column) : List (Value × Value) :=
  distinct (rows.filterMap fun row => do (← cell row a, ← cell row b))

/-- For each value of `a`, the values of `b` that it occurs with. With two, it is ambiguous. -/
def valuesBy (rows : List Row) (a b : Column) : Lookup Value (List Value) :=
  grouped (valuePairs rows a b)

/-! ## 1.2 Options -/

/-- What happens where the sides have different values for one cell. -/
inductive Policy where
  /-- The left row wins. -/
  | left
  /-- The right row wins. -/
  | right
  /-- Measures that are numbers are added, and otherwise the left row wins. -/
  | sum
  /-- The merge is refused. -/
  | fail
  deriving DecidableEq

/-- The options, with their defaults. -/
structure Options where
  /-- Sections 6.2 and 9.3. -/
  onConflict : Policy := .left
  /-- The least support that a roll-up needs to be discovered. -/
  minSupport : Nat := 0
  /-- If true, nothing is pruned. -/
  keepHierarchies : Bool := false
  /-- Discovery must not place the first of a pair below the second. -/
  neverBelow : List Edge := []
  /-- How many donors a cell of `b` needs to be completed through `x`. `none` is infinity. -/
  minDonors : List (Edge × Option Nat) := []
  /-- The values of the first of a pair are names within the second. -/
  within : List Edge := []
  /-- If true, a cell is completed even though a level below it stays empty. -/
  ragged : Bool := false
  /-- If given, only the facts with these left and right names may fuse. -/
  fuse : Option (List (String × String)) := none

end Starmerge
