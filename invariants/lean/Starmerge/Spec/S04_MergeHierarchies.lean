import Starmerge.Spec.S03_MergeParameters

/-! # 4. MergeHierarchies (Algorithm 1) -/

namespace Starmerge

/-! ## 4.1 Sub-hierarchies -/

/-- A pair of sub-hierarchies. -/
structure Pieces where
  /-- The level at which both start. -/
  join : Column
  /-- The piece of the left hierarchy. -/
  left : Levels
  /-- The piece of the right hierarchy. -/
  right : Levels
  deriving DecidableEq, Hashable

/-- The levels of `h1` that `h2` has too. -/
def shared (h1 h2 : Levels) : Levels := h1.filter h2.contains

/-- The levels from `low` up to `high`, or else up to the top, with both ends. -/
def piece (levels : Levels) (low : Column) (high : Option Column) : Levels :=
  (levels.dropWhile (· != low)).takeWhile (some · != high) ++ high.toList

/-- There are none if the hierarchies share no level, or have the shared ones in other orders. -/
def subHierarchies (h1 h2 : Levels) : List Pieces :=
  let joins := shared h1 h2
  if joins != shared h2 h1 then []
  else joins.mapIdx fun i low => ⟨low, piece h1 low joins[i + 1]?, piece h2 low joins[i + 1]?⟩

/-- A roll-up `lower → upper` for discovery to try (section 5.1). -/
structure Candidate where
  /-- The level on which the sides are joined. -/
  join : Column
  /-- An unmatched level of one side. -/
  lower : Column
  /-- An unmatched level of the other side. -/
  upper : Column
  /-- The side that `lower` comes from. -/
  lowerIsLeft : Bool
  deriving DecidableEq, Hashable

/-- The roll-up that a candidate claims. -/
def Candidate.edge (c : Candidate) : Edge := (c.lower, c.upper)

/-- Two for each unmatched level of one side and each of the other. -/
def Pieces.candidates (p : Pieces) : List Candidate :=
  (p.left.removeAll p.right).flatMap fun a =>
    (p.right.removeAll p.left).flatMap fun b => [⟨p.join, a, b, true⟩, ⟨p.join, b, a, false⟩]

/-! ## 4.2 Results -/

/-- The paths that one pair gives. -/
def Pieces.paths (p : Pieces) (isKept : Candidate → Bool) : Refusable (List Levels) :=
  if p.right.all p.left.contains then pure [p.left]
  else if p.left.all p.right.contains then pure [p.right]
  else mergeParameters (steps [p.left, p.right] ++ (p.candidates.filter isKept).map (·.edge))

/-- Each way to take one path from each pair, joined at their common ends. -/
def trunks : List (List Levels) → List Levels
  | [] => []
  | [last] => last
  | paths :: higher => (trunks higher).flatMap fun trunk => paths.map (·.dropLast ++ trunk)

/-- The results for the left, and those for the right. -/
def mergeHierarchies (h1 h2 : Levels) (isKept : Candidate → Bool) :
    Refusable (List Levels × List Levels) := do
  let choices ← (subHierarchies h1 h2).mapM (·.paths isKept)
  requireFew (choices.foldl (· * ·.length) 1)
  let (below1, below2) := (h1.takeWhile (!h2.contains ·), h2.takeWhile (!h1.contains ·))
  let all := trunks choices
  return (all.map (below1 ++ ·), all.map (below2 ++ ·))

end Starmerge
