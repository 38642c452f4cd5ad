import Starmerge.Spec.S02_ValidInputs

/-! # 3. MergeParameters (Algorithm 2) -/

namespace Starmerge

/-- Unites the paths that each item gives, and stops as soon as they are too many. -/
def collectFew {α : Type} (items : List α) (paths : α → Refusable (List Levels)) :
    Refusable (List Levels) :=
  items.foldlM (init := []) fun found item => do
    let all := (← paths item) ++ found
    requireFew all.length
    return all

set_option wf.preprocess false in
/-- Every path from `a` to a level from which no edge leads. The edges must have no cycle. -/
def pathsFrom (edges : List Edge) (a : Column) : Refusable (List Levels) :=
  if _leaves : edges.any (·.1 == a) then
    let others := edges.filter (·.1 != a)
    collectFew (edges.filter (·.1 == a)) fun (_, b) => do
      return (← pathsFrom others b).map (a :: ·)
  else pure [[a]]
termination_by edges.length
decreasing_by simpa [List.length_filter_lt_length_iff_exists] using _leaves

/-- Builds hierarchies out of single roll-ups. -/
def mergeParameters (rollUps : List Edge) : Refusable (List Levels) := do
  let edges := distinct rollUps
  let lowers := distinct (edges.map (·.1))
  let above := grouped edges
  let farAbove := cached lowers fun a => setOf (reached edges (above.get a))
  require (lowers.all fun a => !(farAbove.get a).get a) "the roll-ups form a cycle"
  let direct := edges.filter fun (a, b) => !(farAbove.get a).get b
  let isUpper := (setOf (edges.map (·.2))).get
  collectFew (lowers.filter (!isUpper ·)) (pathsFrom direct)

end Starmerge
