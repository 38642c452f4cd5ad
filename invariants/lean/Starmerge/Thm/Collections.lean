import Starmerge.Support.Graphs
import Starmerge.Thm.Lists

/-! # Lemmas about sets, groups and graphs -/

namespace Starmerge

variable {κ β : Type}

theorem hasTwo_iff [BEq κ] [LawfulBEq κ] {items : List κ} :
    hasTwo items ↔ ∃ x ∈ items, ∃ y ∈ items, x ≠ y := by
  cases items <;> simp [hasTwo] <;> grind

variable [BEq κ] [LawfulBEq κ] [Hashable κ]

@[simp] theorem mem_distinct {items : List κ} {x : κ} : x ∈ distinct items ↔ x ∈ items :=
  List.mem_eraseDups

theorem nodup_of_allDifferent {items : List κ} (h : allDifferent items) : items.Nodup :=
  eq_of_beq h ▸ nodup_eraseDups items

@[simp] theorem mem_grouped {pairs : List (κ × β)} {key : κ} {value : β} :
    value ∈ (grouped pairs).get key ↔ (key, value) ∈ pairs := by
  simp [grouped]

@[simp] theorem cached_get (keys : List κ) (f : κ → β) : (cached keys f).get = f := rfl

@[simp] theorem setOf_get (items : List κ) (x : κ) : (setOf items).get x = items.contains x := by
  rw [Bool.eq_iff_iff]
  simp [setOf, grouped]

/-- The search misses no path. -/
theorem mem_reached {edges : List Edge} {starts : List String} {a b : String} (start : a ∈ starts)
    (path : Relation.TransGen (fun x y => (x, y) ∈ edges) a b) : b ∈ reached edges starts := by
  rw [reached]
  let next := distinct ((edges.filter (starts.contains ·.1)).map (·.2))
  let rest := edges.filter (!starts.contains ·.1)
  have leaves : edges.any (starts.contains ·.1) := by
    induction path with
    | single edge => exact List.any_eq_true.mpr ⟨_, edge, by simpa⟩
    | tail _ _ ih => exact ih
  -- After the last edge that leaves `starts`, the path stays within the other edges.
  have split : b ∈ next ∨ ∃ c ∈ next, Relation.TransGen (fun x y => (x, y) ∈ rest) c b := by
    induction path with
    | single edge => exact .inl (by simp [next]; grind)
    | @tail x y _ edge ih =>
      by_cases isStart : x ∈ starts
      · exact .inl (by simp [next]; grind)
      · have edge : (x, y) ∈ rest := by simp [rest, edge, isStart]
        rcases ih with first | ⟨c, first, path⟩
        · exact .inr ⟨x, first, .single edge⟩
        · exact .inr ⟨c, first, .tail path edge⟩
  rw [dif_pos leaves, List.mem_append]
  exact split.imp_right fun ⟨_, first, path⟩ => mem_reached first path
termination_by edges.length
decreasing_by simpa [List.length_filter_lt_length_iff_exists] using leaves

end Starmerge
