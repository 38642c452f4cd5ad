import Starmerge.Thm.Termination

/-! # 7. CompleteEmpty (Algorithm 4): the rounds -/

namespace Starmerge

/-- Runs rounds until one changes nothing. There is no limit on their number: Lean accepts this
definition because each other round leaves fewer cells empty. -/
def completeEmpty (o : Options) (chains : Schema → List Levels) (all : List Dimension) :
    List Dimension :=
  let next := round o chains all
  if _changes : next ≠ all then completeEmpty o chains next else all
termination_by emptyCells chains all
decreasing_by exact round_fills _changes

end Starmerge
