import Lean.Data.Json
import Starmerge.Spec.S02_ValidInputs

/-! # Warehouses and options from JSON, as `docs/conformance.md` describes them -/

namespace Starmerge.Adapter

open Lean (Json FromJson fromJson?)

/-- The keys of an object, with their values. -/
def entries (json : Json) : Refusable (List (String × Json)) := (·.toList) <$> json.getObj?

/-- Refuses an object that has any other key. -/
def allowKeys (json : Json) (keys : List String) : Refusable Unit := do
  for (key, _) in ← entries json do
    require (keys.contains key) s!"the key {key} is unknown"

/-- The value of a key that must be there. -/
def field (α : Type) [FromJson α] (json : Json) (key : String) : Refusable α := do
  fromJson? (← json.getObjVal? key)

/-- The value of a key that may be left out. -/
def fieldOr {α : Type} [FromJson α] (json : Json) (key : String) (default : α) : Refusable α :=
  (json.getObjVal? key).toOption.elim (pure default) fromJson?

/-- Refuses any other version of the format. -/
def requireFormat (json : Json) : Refusable Unit := do
  require ((← field Nat json "format") == 1) "the format's version is unknown"

/-- The columns and the rows of a dimension or a fact. Both `null` and `""` are empty cells. -/
def readTable (owner : Json) : Refusable (List Column × List Row) := do
  let json ← owner.getObjVal? "table"
  allowKeys json ["columns", "rows"]
  let columns ← field (List Column) json "columns"
  require (columns.length ≤ 10000) "a table has too many columns"
  let rows ← (← field (List (List (Option Value))) json "rows").mapM fun cells => do
    require (cells.length == columns.length) "a row must have one cell for each column"
    return (columns.zip (cells.map (·.getD ""))).filter (·.2 != "")
  return (columns, rows)

/-- A dimension, which is not yet validated. -/
def readDimension (json : Json) : Refusable Dimension := do
  allowKeys json ["name", "id", "table", "hierarchies", "weak"]
  let (columns, rows) ← readTable json
  let hierarchies ← (← fieldOr json "hierarchies" ([] : List Json)).mapM fun hierarchy => do
    allowKeys hierarchy ["name", "levels"]
    discard (fieldOr hierarchy "name" "")
    field Levels hierarchy "levels"
  let ties ← (← entries (← fieldOr json "weak" (.mkObj []))).flatMapM fun (a, weak) => do
    return (← fromJson? (α := List Column) weak).map (a, ·)
  return { name := ← field String json "name", id := ← field Column json "id"
           columns, hierarchies, ties := distinct ties, rows }

/-- A fact, whose links get the ids of the dimensions that they name. -/
def readFact (dimensions : List Dimension) (json : Json) : Refusable Fact := do
  allowKeys json ["name", "table", "links", "degenerate", "measures"]
  let (columns, rows) ← readTable json
  let links ← (← fieldOr json "links" ([] : List Json)).mapM fun link => do
    allowKeys link ["column", "dimension"]
    let name ← field String link "dimension"
    let some d := dimensions.find? (·.name == name) | throw s!"there is no dimension {name}"
    return (← field Column link "column", d.id)
  return { name := ← field String json "name", columns, links, rows
           degenerate := ← fieldOr json "degenerate" [], listed := ← fieldOr json "measures" [] }

/-- A warehouse, which is not yet validated. -/
def readWarehouse (json : Json) : Refusable Warehouse := do
  allowKeys json ["format", "name", "dimensions", "facts", "cells", "written_by"]
  requireFormat json
  discard (fieldOr json "name" "")
  let dimensions ← (← field (List Json) json "dimensions").mapM readDimension
  let facts ← (← fieldOr json "facts" []).mapM (readFact dimensions)
  require (dimensions.length + facts.length ≤ 1000) "a warehouse has too many tables"
  return { dimensions, facts }

/-- The keys that `readOptions` knows. -/
def optionNames : List String :=
  ["on_conflict", "min_support", "keep_hierarchies", "never_below", "min_donors", "within",
   "ragged", "fuse"]

/-- The options, with their defaults for those that are left out. -/
def readOptions (json : Json) : Refusable Options := do
  let policies := [("left", Policy.left), ("right", .right), ("sum", .sum), ("fail", .fail)]
  let some onConflict := policies.lookup (← fieldOr json "on_conflict" "left")
    | throw "the value of on_conflict is unknown"
  let minDonors ← (← fieldOr json "min_donors" ([] : List (List Json))).mapM fun
    | [x, b, least] => return ((← x.getStr?, ← b.getStr?), ← fromJson? least)
    | _ => throw "each item of min_donors must have two columns and a count"
  return {
    onConflict, minDonors
    minSupport := ← fieldOr json "min_support" 0
    keepHierarchies := ← fieldOr json "keep_hierarchies" false
    neverBelow := ← fieldOr json "never_below" []
    within := ← fieldOr json "within" []
    ragged := ← fieldOr json "ragged" false
    fuse := ← (json.getObjVal? "fuse").toOption.mapM fromJson? }

end Starmerge.Adapter
