import Starmerge.Spec.S04_MergeHierarchies

/-! # 5. Discovery -/

namespace Starmerge

/-- The steps of all hierarchies of both dimensions. Ties are not among them. -/
def declared (d1 d2 : Dimension) : List Edge := steps (d1.hierarchies ++ d2.hierarchies)

/-! ## 5.1 Candidates and support -/

/-- The candidates of all pairs of hierarchies. -/
def candidates (d1 d2 : Dimension) : List Candidate :=
  let pieces := d1.hierarchies.flatMap fun h1 => d2.hierarchies.flatMap (subHierarchies h1)
  distinct ((distinct pieces).flatMap (·.candidates))

/-- Whether no first value has two second ones. -/
def isFunctional (pairs : List (Value × Value)) : Bool :=
  allDifferent ((distinct pairs).map (·.1))

/-- Whether the rows bear a candidate out. -/
def isDiscovered (o : Options) (d1 d2 : Dimension) (c : Candidate) : Bool :=
  let (own, other) := if c.lowerIsLeft then (d1, d2) else (d2, d1)
  let uppers := valuesBy other.rows c.join c.upper
  let joining := (valuePairs own.rows c.join c.lower).filter fun (k, _) => !(uppers.get k).isEmpty
  -- Two values of `upper` refute the candidate as surely as more, so the join stays small.
  let joined := joining.flatMap fun (k, v) => ((uppers.get k).take 2).map (v, ·)
  let support := (distinct (joining.map (·.1))).length - (distinct (joining.map (·.2))).length
  !joined.isEmpty
    && isFunctional (joined ++ valuePairs (d1.rows ++ d2.rows) c.lower c.upper)
    && support ≥ o.minSupport
    && !o.neverBelow.contains c.edge

/-! ## 5.2 Cycles -/

/-- The candidates that are discovered, and not dropped. -/
def discovery (o : Options) (d1 d2 : Dimension) : List Candidate :=
  let discovered := (candidates d1 d2).filter (isDiscovered o d1 d2)
  let paths := reachability (declared d1 d2 ++ discovered.map (·.edge))
  let leadsTo (x y : Column) := x == y || (paths.get x).get y
  discovered.filter fun c =>
    !leadsTo c.upper c.lower
      && !o.neverBelow.any fun (x, y) => leadsTo x c.lower && leadsTo c.upper y

end Starmerge
