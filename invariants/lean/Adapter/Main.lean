import Adapter.Read
import Adapter.Write
import Starmerge.Spec.S09_MergeStar

/-! # Answers the requests of `docs/conformance.md` with the model -/

namespace Starmerge.Adapter

open Lean (Json)

/-- The only dimension of a valid side. -/
def onlyDimension (side : Warehouse) : Refusable Dimension := do
  side.withoutCopies.validate
  let [d] := side.withoutCopies.dimensions | throw "each side must have one dimension"
  return d

/-- Makes an operation of a function of the options and the two sides. -/
def onSides (run : Options → Warehouse → Warehouse → Refusable Json) (o : Options)
    (request : Json) : Refusable Json := do
  allowKeys request ["format", "operation", "options", "left", "right"]
  let side (key : String) := request.getObjVal? key >>= readWarehouse
  run o (← side "left") (← side "right")

/-- The four operations, by name. -/
def operations : List (String × (Options → Json → Refusable Json)) := [
  ("merge_stars", onSides fun o left right => writeWarehouse <$> mergeStar o left right),
  ("merge_dimensions", onSides fun o left right => do
    let dimensions ← mergeDimensions o (← onlyDimension left) (← onlyDimension right)
    return writeWarehouse { dimensions }),
  ("merge_hierarchies", onSides fun o left right => do
    let (d1, d2) := (← onlyDimension left, ← onlyDimension right)
    let ([h1], [h2]) := (d1.hierarchies, d2.hierarchies) | throw "each side must have one hierarchy"
    let (forLeft, forRight) ← mergeHierarchies h1 h2 (setOf (discovery o d1 d2)).get
    return json% { left: $forLeft, right: $forRight }),
  ("merge_parameters", fun _ request => do
    allowKeys request ["format", "operation", "options", "dependencies"]
    let paths ← mergeParameters (← field (List Edge) request "dependencies")
    return json% { hierarchies: $paths })]

/-- The reply, or `none` if the operation or one of the options is not offered. -/
def reply (text : String) : Refusable (Option Json) := do
  let request ← Json.parse text
  let options ← fieldOr request "options" (Json.mkObj [])
  let some run := operations.lookup (← fieldOr request "operation" "merge_stars") | return none
  if (← entries options).any (!optionNames.contains ·.1) then return none
  requireFormat request
  run (← readOptions options) request

/-- Why a request is skipped. -/
def notOffered : String := "the operation or an option is unknown"

/-- Answers one request, and gives the exit code. -/
def answerOnce (input output : IO.FS.Stream) : IO UInt32 := do
  let text := String.fromUTF8? (← input.readBinToEnd)
  match text.elim (throw "the request is not UTF-8") reply with
  | .ok (some json) => output.putStrLn json.compress; return 0
  | .ok none => IO.eprintln notOffered; return 4
  | .error reason => IO.eprintln reason; return 2

/-- Answers each line with a line, until the input ends. -/
def answerLines (input output : IO.FS.Stream) : IO UInt32 := do
  repeat
    let line ← input.getLine
    if line.isEmpty then break
    output.putStrLn <| Json.compress <| match reply line with
      | .ok (some json) => json
      | .ok none => json% { skipped: $notOffered }
      | .error reason => json% { refused: $reason }
    output.flush
  return 0

end Starmerge.Adapter

open Starmerge.Adapter in
/-- The adapter. -/
def main (arguments : List String) : IO UInt32 := do
  match arguments with
  | [] => answerOnce (← IO.getStdin) (← IO.getStdout)
  | ["--long-lived"] => answerLines (← IO.getStdin) (← IO.getStdout)
  | _ => IO.eprintln "Usage: adapter [--long-lived]"; return 64
