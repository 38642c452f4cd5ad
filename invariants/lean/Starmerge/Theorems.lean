import Starmerge.Thm.Facts
import Starmerge.Thm.GivenRows

/-! # The statements of `Invariants.lean` hold for the merge -/

namespace Starmerge

theorem order_kept : OrderKept mergeStar := by
  intro o left right result h d mem
  obtain ⟨d', mem', id, orders, ties⟩ := result_keeps_input h (d := d.withoutCopies)
    (List.map_append ▸ List.mem_map_of_mem mem)
  exact ⟨d', mem', id, fun h mem => orders h (mem_distinct.mpr mem), ties⟩

theorem dimension_row_count : DimensionRowCount mergeStar := by
  intro o left right result h
  obtain ⟨valid1, valid2, -⟩ := mergeStar_ok h
  refine ⟨.of_eq (result_ids h), fun d' mem => ⟨?_, .of_eq (result_members h mem)⟩⟩
  rw [← List.length_map (cell · d'.id), result_members h mem]
  exact length_union (members_valid valid1 _).1 (members_valid valid2 _).1

theorem fact_row_count : FactRowCount mergeStar := by
  intro o left right result h
  obtain ⟨valid1, valid2, -, facts⟩ := mergeStar_ok h
  obtain ⟨merged, same, each⟩ := mergeFacts_ok (right := right) valid2.factNames facts
  refine ⟨merged, .of_eq same, fun f1 mem => ⟨(each f1 mem).1, fun f2 mem2 fuse => ?_⟩⟩
  have fused := (each f1 mem).2 f2 mem2 fuse
  exact ⟨fuseFacts_length fused, mem_fuseFacts_keys fused,
    fun _ mem' => fuses_unique_left (left := left) valid1.factNames mem mem' fuse⟩

theorem completed_consistent : CompletedConsistent mergeStar := by
  intro o left right result h d' mem a b v rollsUp ambiguous
  obtain ⟨paired, given, refines⟩ := result_refines_given h mem
  exact given ▸ refines.consistent rollsUp ambiguous

theorem given_cells_are_inputs : GivenCellsAreInputs := by
  intro o left right id row mem a v h
  obtain ⟨source, same, has, ⟨d, mem, id, isRow⟩ | ⟨d, mem, id, isRow⟩⟩ := givenRows_source mem h
  all_goals exact ⟨d, by simp [mem], id, source, isRow, same, has⟩

theorem completion_ends : CompletionEnds := completeEmpty_fixed

end Starmerge
