import Starmerge.Support.Graphs

/-! # Lemmas about lists, sets and graphs -/

namespace Starmerge

variable {α κ β : Type}

/-- A step that only ever lowers the size of an item lowers the total, unless it changes nothing. -/
theorem sum_map_lt {items : List α} {step : α → α} {size : α → Nat}
    (lowers : ∀ x, step x ≠ x → size (step x) < size x) (changes : items.map step ≠ items) :
    ((items.map step).map size).sum < (items.map size).sum := by
  induction items with
  | nil => simp at changes
  | cons x rest ih =>
    simp only [List.map_cons, List.sum_cons] at changes ⊢
    generalize rest.map step = stepped at *
    by_cases stepped = rest <;> by_cases step x = x <;> grind

theorem countP_lt {items : List α} {p q : α → Bool} {x : α} (implies : ∀ y, p y → q y)
    (mem : x ∈ items) (notP : p x = false) (isQ : q x) : items.countP p < items.countP q := by
  induction items with
  | nil => simp at mem
  | cons y rest ih =>
    have := List.countP_mono_left (l := rest) fun y _ => implies y
    grind

theorem hasTwo_iff [BEq κ] [LawfulBEq κ] {items : List κ} :
    hasTwo items ↔ ∃ x ∈ items, ∃ y ∈ items, x ≠ y := by
  cases items <;> simp [hasTwo] <;> grind

variable [BEq κ] [LawfulBEq κ] [Hashable κ]

@[simp] theorem mem_distinct {items : List κ} {x : κ} : x ∈ distinct items ↔ x ∈ items :=
  List.mem_eraseDups

theorem nodup_distinct (items : List κ) : (distinct items).Nodup := by
  match items with
  | [] => simp [distinct]
  | first :: rest =>
    have := nodup_distinct (rest.filter (!· == first))
    simp_all [distinct, List.eraseDups_cons]
termination_by items.length
decreasing_by exact Nat.lt_succ_of_le (List.length_filter_le ..)

theorem nodup_of_allDifferent {items : List κ} (h : allDifferent items) : items.Nodup :=
  eq_of_beq h ▸ nodup_distinct items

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
