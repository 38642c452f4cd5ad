import Starmerge.Thm.Round

/-! # What any number of rounds does to a dimension -/

namespace Starmerge

/-- What completion and pruning both obey: they only fill cells, add no roll-up, and make no value
ambiguous. -/
structure Refines (d d' : Dimension) : Prop where
  /-- It is the same dimension. -/
  id : d'.id = d.id
  /-- Each row is still there, with all its values. -/
  rows : ∃ fill : Row → Row, d'.rows = d.rows.map fill ∧
    ∀ row a v, cell row a = some v → cell (fill row) a = some v
  /-- No roll-up is new. -/
  rollUps : ∀ {a b}, RollsUp d'.toSchema a b → RollsUp d.toSchema a b
  /-- No ambiguity is new. -/
  consistent : ∀ {a b v}, RollsUp d'.toSchema a b → Ambiguous d'.rows a b v → Ambiguous d.rows a b v

theorem Refines.of_subset {d d' : Dimension} (id : d'.id = d.id) (rows : d'.rows = d.rows)
    (hierarchies : d'.hierarchies ⊆ d.hierarchies) (ties : d'.ties ⊆ d.ties) : Refines d d' :=
  ⟨id, ⟨(·), by simp [rows]⟩, RollsUp.mono hierarchies ties, fun _ h => rows ▸ h⟩

theorem Refines.refl (d : Dimension) : Refines d d := .of_subset rfl rfl (by simp) (by simp)

theorem Refines.trans {d d' d'' : Dimension} (first : Refines d d') (second : Refines d' d'') :
    Refines d d'' := by
  obtain ⟨f, rows, keeps⟩ := first.rows
  obtain ⟨g, rows', keeps'⟩ := second.rows
  exact {
    id := second.id.trans first.id
    rows := ⟨g ∘ f, by simp [rows, rows'], fun _ _ _ h => keeps' _ _ _ (keeps _ _ _ h)⟩
    rollUps := fun h => first.rollUps (second.rollUps h)
    consistent := fun h ambiguous =>
      first.consistent (second.rollUps h) (second.consistent h ambiguous) }

theorem afterRound_refines (d : Dimension) (chains offerFor) :
    Refines d (d.afterRound chains offerFor) := by
  obtain ⟨_, rows⟩ := afterRound_rows d chains offerFor
  exact ⟨rfl, ⟨_, rows, fun _ _ _ h => by simp [cell_write, h]⟩, id, afterRound_consistent (d := d)⟩

/-- Each dimension is refined in its place, and keeps its schema. -/
def Completes (all all' : List Dimension) : Prop :=
  ∃ f : Dimension → Dimension, all' = all.map f ∧ ∀ d, (f d).toSchema = d.toSchema ∧ Refines d (f d)

theorem Completes.refl (all : List Dimension) : Completes all all :=
  ⟨(·), by simp, fun d => ⟨rfl, .refl d⟩⟩

theorem completeEmpty_completes (o chains all) : Completes all (completeEmpty o chains all) := by
  fun_induction completeEmpty o chains all with
  | case1 all next _ ih =>
    obtain ⟨f, same, refines⟩ := ih
    exact ⟨_, same.trans List.map_map,
      fun d => ⟨(refines _).1, (afterRound_refines d _ _).trans (refines _).2⟩⟩
  | case2 all => exact .refl all

theorem completeRagged_completes (o all) : Completes all (completeRagged o all) := by
  unfold completeRagged
  split
  · exact completeEmpty_completes ..
  · exact .refl all

theorem completeEmpty_fixed (o chains all) :
    round o chains (completeEmpty o chains all) = completeEmpty o chains all := by
  fun_induction completeEmpty o chains all with
  | case1 _ _ _ ih => exact ih
  | case2 _ _ same => exact Decidable.not_not.mp same

end Starmerge
