/-! # Lemmas about lists that Lean's library lacks -/

namespace Starmerge

variable {α β : Type} {items : List α} {x y : α}

/-- A step that only ever lowers the size of an item lowers the total, unless it changes nothing. -/
theorem sum_map_lt {step : α → α} {size : α → Nat}
    (lowers : ∀ x, step x ≠ x → size (step x) < size x) (changes : items.map step ≠ items) :
    ((items.map step).map size).sum < (items.map size).sum := by
  induction items with
  | nil => simp at changes
  | cons x rest ih =>
    simp only [List.map_cons, List.sum_cons] at changes ⊢
    generalize rest.map step = stepped at *
    by_cases stepped = rest <;> by_cases step x = x <;> grind

theorem countP_lt {p q : α → Bool} (implies : ∀ y, p y → q y)
    (mem : x ∈ items) (notP : p x = false) (isQ : q x) : items.countP p < items.countP q := by
  induction items with
  | nil => simp at mem
  | cons y rest ih =>
    have := List.countP_mono_left (l := rest) fun y _ => implies y
    grind

theorem transGen_mono {r s : α → α → Prop} (implies : ∀ a b, r a b → s a b)
    (path : Relation.TransGen r x y) : Relation.TransGen s x y := by
  induction path with
  | single edge => exact .single (implies _ _ edge)
  | tail _ edge ih => exact .tail ih (implies _ _ edge)

theorem eq_of_nodup_map {key : α → β} (nodup : (items.map key).Nodup) (mem : x ∈ items)
    (mem' : y ∈ items) (same : key x = key y) : x = y := by
  induction items <;> grind

theorem eq_of_countP_eq_one {p : α → Bool} (mem : x ∈ items) (mem' : y ∈ items)
    (one : items.countP p = 1) (px : p x) (py : p y) : x = y := by
  obtain ⟨z, only⟩ := List.length_eq_one_iff.mp (List.countP_eq_length_filter ▸ one)
  have isZ {x} (mem : x ∈ items) (px : p x) : x = z :=
    List.mem_singleton.mp (only ▸ List.mem_filter.mpr ⟨mem, px⟩)
  rw [isZ mem px, isZ mem' py]

theorem find?_eq_some_of_unique {p : α → Bool} (mem : x ∈ items) (px : p x)
    (unique : ∀ y ∈ items, p y → y = x) : items.find? p = some x := by
  induction items <;> grind

variable [BEq α] [LawfulBEq α] {lefts rights : List α}

theorem nodup_eraseDups (items : List α) : items.eraseDups.Nodup := by
  match items with
  | [] => simp
  | first :: rest =>
    have := nodup_eraseDups (rest.filter (!· == first))
    simp_all [List.eraseDups_cons]
termination_by items.length
decreasing_by exact Nat.lt_succ_of_le (List.length_filter_le ..)

theorem length_union (nodup : lefts.Nodup) (nodup' : rights.Nodup) :
    (lefts ++ rights.removeAll lefts).length
      = lefts.length + rights.length - lefts.countP (· ∈ rights) := by
  have both : (lefts.filter (· ∈ rights)).Perm (rights.filter lefts.elem) :=
    (List.perm_ext_iff_of_nodup (nodup.filter _) (nodup'.filter _)).mpr (by simp [and_comm])
  have split := (List.filter_append_perm lefts.elem rights).length_eq
  simp only [List.length_append, List.removeAll, List.countP_eq_length_filter, both.length_eq] at *
  grind

/-- A further left item adds one to the overlap if it finds a right one, which it then uses up. -/
theorem sum_min_count_cons (nodup : items.Nodup) (mem : x ∈ items) :
    (items.map fun y => min ((x :: lefts).count y) (rights.count y)).sum
      = (items.map fun y => min (lefts.count y) ((rights.erase x).count y)).sum
        + if x ∈ rights then 1 else 0 := by
  obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
  have others {part : List α} (lacks : x ∉ part) :
      (part.map fun y => min ((x :: lefts).count y) (rights.count y))
        = part.map fun y => min (lefts.count y) ((rights.erase x).count y) :=
    List.map_congr_left fun y mem => by grind
  simp only [List.map_append, List.map_cons, List.sum_append, List.sum_cons]
  rw [others (part := before) (by grind), others (part := after) (by grind)]
  simp only [List.count_cons_self, List.count_erase_self, ← List.count_pos_iff]
  split <;> omega

end Starmerge
