import Lean.Data.Json
import Starmerge.Spec.S01_Terms

/-! # A warehouse as JSON -/

namespace Starmerge.Adapter

open Lean (Json toJson)

/-- Appends `_2`, `_3` and so on to a name that is taken. The merge itself needs no such names. -/
def uniqueNames (wanted : List String) : List String :=
  wanted.foldl (init := []) fun taken name =>
    let numbered := (List.range taken.length).findSome? fun n =>
      Option.guard (!taken.contains ·) s!"{name}_{n + 2}"
    taken ++ [if taken.contains name then numbered.getD name else name]

/-- An empty cell is `null`. -/
def writeTable (columns : List Column) (rows : List Row) : Json :=
  json% { columns: $columns, rows: $(rows.map fun row => columns.map (cell row)) }

/-- A dimension under this name. -/
def writeDimension (name : String) (d : Dimension) : Json :=
  let weak := (distinct (d.ties.map (·.1))).map fun a => (a, toJson ((grouped d.ties).get a))
  json% {
    name: $name, id: $d.id, table: $(writeTable d.columns d.rows), weak: $(Json.mkObj weak),
    hierarchies: $(d.hierarchies.map fun levels => json% { levels: $levels }) }

/-- A fact under this name. `dimensionNames` has the name for each id. -/
def writeFact (dimensionNames : List (Column × String)) (name : String) (f : Fact) : Json :=
  let links := f.links.map fun (column, id) =>
    json% { column: $column, dimension: $(dimensionNames.lookup id) }
  json% {
    name: $name, table: $(writeTable f.columns f.rows), links: $links,
    degenerate: $f.degenerate, measures: $f.listed }

/-- The reply to `merge_stars` or `merge_dimensions`. -/
def writeWarehouse (w : Warehouse) : Json :=
  let names := uniqueNames (w.dimensions.map (·.name))
  json% {
    format: 1,
    dimensions: $(names.zipWith writeDimension w.dimensions),
    facts: $((uniqueNames (w.facts.map (·.name))).zipWith (writeFact (w.ids.zip names)) w.facts) }

end Starmerge.Adapter
