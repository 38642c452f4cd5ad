import Starmerge.Example
import Starmerge.Thm.Round

/-!
# Each invariant can fail

Each variant is the merge with one faulty stage. The inputs of `Example.lean` refute them all.
-/

namespace Starmerge.Faults

open Example

/-- The stages that a variant may replace. -/
structure Stages where
  /-- Sections 8.1 and 8.2. -/
  pair := pairing
  /-- Section 8.3. -/
  complete := (completeEmpty · Schema.chains)
  /-- Section 8.4. -/
  prune := pruning
  /-- Section 9. -/
  facts := mergeFacts

/-- The merge that runs these stages. -/
def Stages.merge (stages : Stages) : Merge := fun o left right => do
  let (w1, w2) := (left.withoutCopies, right.withoutCopies)
  validateInputs w1 w2
  let paired ← stages.pair o w1.dimensions w2.dimensions
  let dimensions := stages.prune o (w1.dimensions ++ w2.dimensions) (stages.complete o paired)
  return ⟨dimensions, ← stages.facts o left right⟩

/-- Without a fault, it is the real merge. -/
theorem no_fault : Stages.merge {} = mergeStar := by
  funext o left right
  simp [Stages.merge, mergeStar, mergeAllDimensions]

/-- The merge is not refused on the example, and its result is as claimed. -/
def Gives (merge : Merge) (claim : Warehouse → Prop) : Prop :=
  ∃ result, merge {} left right = .ok result ∧ claim result

theorem gives_of_any {merge : Merge} {claim : Warehouse → Prop} [DecidablePred claim]
    (h : (merge {} left right).toOption.any (claim ·)) : Gives merge claim := by
  unfold Gives
  cases outcome : merge {} left right <;> simp_all [Except.toOption]

/-- Has the kernel run a variant on the example, from the first stage that differs. -/
local macro "run_variant " variant:ident : tactic => `(tactic| (
  apply gives_of_any
  simp only [$variant:ident, Stages.merge, valid, pairs, completes, prunes, merges_facts, pure_bind]
  decide +kernel))

/-- Pruning removes each hierarchy that no row is on, even an original one. -/
def pruneOriginals : Merge := Stages.merge {
  prune := fun o inputs all => (pruning o inputs all).map fun d =>
    { d with hierarchies := d.hierarchies.filter fun h => d.rows.any (isOn · h) } }

theorem pruneOriginals_loses_order : ¬ OrderKept pruneOriginals := fun law => by
  have run : Gives pruneOriginals fun result =>
      ∀ d' ∈ result.dimensions, ∀ h' ∈ d'.hierarchies, ¬ ["shop", "kind"].Sublist h' := by
    run_variant pruneOriginals
  obtain ⟨result, ok, broken⟩ := run
  obtain ⟨d', mem, -, orders, -⟩ := law _ _ _ _ ok _ (.head _)
  obtain ⟨h', mem', kept⟩ := orders ["shop", "kind"] (by decide)
  exact broken d' mem h' mem' kept

/-- Members fuse by their position in the table, and not by their id. -/
def fuseByPosition : Merge := Stages.merge {
  pair := fun o lefts rights => do
    return (← pairing o lefts rights).map fun d =>
      let rowsIn (side : List Dimension) := (withId side d.id).elim [] (·.rows)
      let (rows1, rows2) := (rowsIn lefts, rowsIn rights)
      let fused := rows1.zipWith (· ++ ·) rows2
      { d with rows := fused ++ rows1.drop fused.length ++ rows2.drop fused.length } }

theorem fuseByPosition_miscounts : ¬ DimensionRowCount fuseByPosition := fun law => by
  have run : Gives fuseByPosition fun result =>
      ∃ d' ∈ result.dimensions, d'.id = "shop" ∧ d'.rows.length = 3 := by
    run_variant fuseByPosition
  obtain ⟨result, ok, d', mem, id, rows⟩ := run
  have count := ((law _ _ _ _ ok).2 d' mem).1
  rw [id, rows] at count
  exact absurd count (by decide +kernel)

/-- Copies of a left fact row count once, as they do in a dimension. -/
def dropRepeatedFacts : Merge := Stages.merge {
  facts := fun o left =>
    mergeFacts o { left with facts := left.facts.map fun f => { f with rows := distinct f.rows } } }

theorem dropRepeatedFacts_miscounts : ¬ FactRowCount dropRepeatedFacts := fun law => by
  have run : Gives dropRepeatedFacts fun result =>
      ∀ f' ∈ result.facts, f'.rows.length = 3 := by
    run_variant dropRepeatedFacts
  obtain ⟨result, ok, rows⟩ := run
  obtain ⟨merged, facts, each⟩ := law _ _ _ _ ok
  have count := ((each _ (.head _)).2 _ (.head _) (by decide +kernel)).1
  rw [rows _ (facts.mem_iff.mpr (.head _))] at count
  exact absurd count (by decide +kernel)

/-- A merge that puts Île-de-France in the USA as well as in France breaks the law. -/
theorem inconsistent {merge : Merge} (h : Gives merge fun result => ∃ d ∈ result.dimensions,
    d.id = "shop" ∧ ["shop", "city", "region", "country"] ∈ d.hierarchies ∧
    ∀ country ∈ ["France", "USA"], country ∈ (valuesBy d.rows "region" "country").get "IDF") :
    ¬ CompletedConsistent merge := fun law => by
  obtain ⟨result, ok, d, mem, id, hierarchy, countries⟩ := h
  have given := law _ _ _ _ ok d mem "region" "country" "IDF"
    (.single (.inl ⟨_, hierarchy, by decide⟩))
    ⟨"France", "USA", by decide, mem_valuesBy.mp (countries _ (by simp)),
      mem_valuesBy.mp (countries _ (by simp))⟩
  rw [id, ← hasTwo_valuesBy] at given
  exact absurd given (by decide +kernel)

/-- The first round withdraws no offer. -/
def skipWithdrawing : Merge := Stages.merge {
  complete := fun o all =>
    let offerFor := (answersAmong o (·.chains) all).get
    completeEmpty o (·.chains) <| all.map fun d => { d with
      rows := d.rows.map fun row =>
        write row (cancel ((questions d.chains row).filterMap offerFor)) } }

theorem skipWithdrawing_is_inconsistent : ¬ CompletedConsistent skipWithdrawing :=
  inconsistent (by run_variant skipWithdrawing)

/-- Before the rounds, empty cells are filled from the row above. -/
def fillFromAbove : Merge := Stages.merge {
  complete := fun o all => completeEmpty o (·.chains) <| all.map fun d =>
    { d with rows := d.rows.zipWith (· ++ ·) ([] :: d.rows) } }

theorem fillFromAbove_is_inconsistent : ¬ CompletedConsistent fillFromAbove :=
  inconsistent (by run_variant fillFromAbove)

end Starmerge.Faults
