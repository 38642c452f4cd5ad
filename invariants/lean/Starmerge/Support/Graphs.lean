import Starmerge.Support.Collections

/-! # Paths in a graph of names -/

namespace Starmerge

/-- An arrow `a → b`, such as a step, a tie or a roll-up. -/
abbrev Edge := String × String

set_option wf.preprocess false in
/-- Where paths of one edge or more lead from `starts`. It ends, since it uses each edge once. -/
def reached (edges : List Edge) (starts : List String) : List String :=
  let next := distinct ((edges.filter (starts.contains ·.1)).map (·.2))
  if _leaves : edges.any (starts.contains ·.1) then
    next ++ reached (edges.filter (!starts.contains ·.1)) next
  else []
termination_by edges.length
decreasing_by simpa [List.length_filter_lt_length_iff_exists] using _leaves

/-- For each name, whether a path of one edge or more leads from it to another. -/
def reachability (edges : List Edge) : Lookup String (Lookup String Bool) :=
  cached (edges.flatMap fun (a, b) => [a, b]) fun a => setOf (reached edges [a])

/-- Each two items of a list, the earlier first. -/
def orderedPairs : List String → List Edge
  | [] => []
  | a :: later => later.map (a, ·) ++ orderedPairs later

end Starmerge
