import Starmerge.Thm.Dimensions

/-! # The given rows of a dimension, and the members of the result -/

namespace Starmerge

variable {o : Options} {left right result : Warehouse} {id : Column}

theorem members_eq (w : Warehouse) (id : Column) :
    w.members id = (withId w.withoutCopies.dimensions id).elim [] (·.members) := by
  have : withId w.withoutCopies.dimensions id = (withId w.dimensions id).map (·.withoutCopies) :=
    List.find?_map
  rw [this, Warehouse.members]
  cases found : withId w.dimensions id with
  | none => rfl
  | some d => rw [← (withId_some found).2]; rfl

theorem members_valid {w : Warehouse} (valid : w.withoutCopies.Valid) (id : Column) :
    (w.members id).Nodup ∧ none ∉ w.members id := by
  rw [members_eq]
  cases found : withId w.withoutCopies.dimensions id with
  | none => simp
  | some d =>
    have valid := valid.dimensions d (withId_some found).1
    refine ⟨valid.uniqueIds, fun mem => ?_⟩
    obtain ⟨row, mem, empty⟩ := List.mem_map.mp mem
    simpa [empty] using valid.hasIds row mem

theorem givenRows_members (o : Options) (left right : Warehouse) (id : Column) :
    (givenRows o left right id).map (cell · id)
      = left.members id ++ (right.members id).removeAll (left.members id) := by
  rw [members_eq, members_eq, givenRows]
  split
  next d1 d2 first second =>
    obtain ⟨-, rfl⟩ := withId_some first
    simpa [first, second] using members_fuseRows (withId_some second).2
  next first second => simp [first, second, Dimension.members, (withId_some first).2]
  next first second => simp [first, second, Dimension.members, (withId_some second).2]
  next first second => simp [first, second]

/-- No id is empty, so completion changes none. -/
theorem result_members {d' : Dimension} (h : mergeStar o left right = .ok result)
    (mem : d' ∈ result.dimensions) : d'.rows.map (cell · d'.id)
      = left.members d'.id ++ (right.members d'.id).removeAll (left.members d'.id) := by
  obtain ⟨valid1, valid2, -⟩ := mergeStar_ok h
  obtain ⟨paired, given, refines⟩ := result_refines_given h mem
  obtain ⟨fill, rows, keeps⟩ := refines.rows
  have members := givenRows_members o left right d'.id
  rw [← members, rows, given, List.map_map]
  refine List.map_congr_left fun row isGiven => ?_
  cases id : cell row d'.id with
  | some v => exact keeps _ _ _ id
  | none =>
    have := id ▸ members ▸ List.mem_map_of_mem (f := (cell · d'.id)) isGiven
    simp [List.removeAll, (members_valid valid1 _).2, (members_valid valid2 _).2] at this

theorem input_row {w : Warehouse} {d row} (found : withId w.withoutCopies.dimensions id = some d)
    (mem : row ∈ d.rows) : ∃ input ∈ w.dimensions, input.id = id ∧ row ∈ input.rows := by
  obtain ⟨isInput, rfl⟩ := withId_some found
  obtain ⟨input, isGiven, rfl⟩ := List.mem_map.mp isInput
  exact ⟨input, isGiven, rfl, mem_distinct.mp mem⟩

theorem givenRows_source {row a v} (mem : row ∈ givenRows o left right id)
    (h : cell row a = some v) :
    ∃ source, cell source id = cell row id ∧ cell source a = some v ∧
      ((∃ d ∈ left.dimensions, d.id = id ∧ source ∈ d.rows) ∨
        ∃ d ∈ right.dimensions, d.id = id ∧ source ∈ d.rows) := by
  unfold givenRows at mem
  split at mem
  next d1 d2 first second =>
    obtain ⟨-, rfl⟩ := withId_some first
    obtain ⟨source, mem, same, has⟩ := cell_fuseRows (withId_some second).2 mem h
    exact ⟨source, same, has, (List.mem_append.mp mem).imp (input_row first) (input_row second)⟩
  next first _ => exact ⟨row, rfl, h, .inl (input_row first mem)⟩
  next _ second => exact ⟨row, rfl, h, .inr (input_row second mem)⟩
  next => simp at mem

end Starmerge
