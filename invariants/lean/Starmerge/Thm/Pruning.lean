import Starmerge.Thm.Completion

/-! # What completion and pruning together do to a dimension -/

namespace Starmerge

/-- A hierarchy is removed only for a longer one that contains it. There is a longest, so going from
container to container ends at one that stays. -/
theorem removeReplaced_keeps_order (inputs : List Dimension) {d : Dimension} {h : Levels}
    (mem : h ∈ d.hierarchies) : ∃ h' ∈ (removeReplaced inputs d).hierarchies, h.Sublist h' := by
  by_cases replaced : isReplaced d.merged d.rows h
  · obtain ⟨longer, container⟩ := List.isEmpty_eq_false_iff_exists_mem.mp
      (Bool.not_eq_true' _ ▸ (Bool.and_eq_true_iff.mp replaced).1)
    simp only [Schema.merged, List.mem_filter, Bool.and_eq_true, decide_eq_true_eq,
      List.isSublist_iff_sublist] at container
    obtain ⟨⟨mem', -⟩, isLonger, contains⟩ := container
    have : d.hierarchies.countP (longer.length < ·.length)
        < d.hierarchies.countP (h.length < ·.length) :=
      countP_lt (by grind) mem' (by simp) (by simpa)
    obtain ⟨h', stays, containsLonger⟩ := removeReplaced_keeps_order inputs mem'
    exact ⟨h', stays, contains.trans containsLonger⟩
  · exact ⟨h, by simp [removeReplaced, mem, replaced], .refl h⟩
termination_by d.hierarchies.countP (h.length < ·.length)

/-- What is original in `d` is still in `d'`. -/
structure KeepsOriginals (inputs : List Dimension) (d d' : Dimension) : Prop where
  /-- An original hierarchy is in one of `d'`. -/
  orders : ∀ h ∈ d.hierarchies, h ∈ originals inputs d.id (·.hierarchies) →
    ∃ h' ∈ d'.hierarchies, h.Sublist h'
  /-- A tie between original columns stays. -/
  ties : ∀ tie ∈ d.ties, tie.1 ∈ originals inputs d.id (·.columns) →
    tie.2 ∈ originals inputs d.id (·.columns) → tie ∈ d'.ties

theorem removeUnused_refines (inputs d) : Refines d (removeUnused inputs d) :=
  .of_subset rfl rfl List.filter_sublist.subset List.filter_sublist.subset

theorem removeReplaced_refines (inputs d) : Refines d (removeReplaced inputs d) :=
  .of_subset rfl rfl List.filter_sublist.subset (List.Subset.refl _)

theorem pruning_after_completion (o : Options) (inputs paired : List Dimension) :
    ∃ f : Dimension → Dimension,
      pruning o inputs (completeEmpty o (·.chains) paired) = paired.map f ∧
      ∀ d, Refines d (f d) ∧ KeepsOriginals inputs d (f d) := by
  obtain ⟨first, same, byFirst⟩ := completeEmpty_completes o (·.chains) paired
  rw [same, pruning]
  split
  · obtain ⟨ragged, same, byRagged⟩ := completeRagged_completes o (paired.map first)
    refine ⟨ragged ∘ first, by simp [same], fun d => ⟨(byFirst d).2.trans (byRagged _).2, ?_, ?_⟩⟩
    · exact fun h mem _ => ⟨h, by simpa [(byRagged _).1, (byFirst _).1], .refl h⟩
    · exact fun tie mem _ _ => by simpa [(byRagged _).1, (byFirst _).1]
  · let used := (paired.map first).map (removeUnused inputs)
    obtain ⟨second, same, bySecond⟩ := completeEmpty_completes o (·.chains) used
    obtain ⟨ragged, same', byRagged⟩ := completeRagged_completes o (used.map second)
    refine ⟨removeReplaced inputs ∘ ragged ∘ second ∘ removeUnused inputs ∘ first, ?_,
      fun d => ⟨?_, fun h mem original => ?_, fun tie mem lower upper => ?_⟩⟩
    · show (completeRagged o (completeEmpty o (·.chains) used)).map _ = _
      rw [same, same']
      simp only [used, List.map_map]
    · exact (byFirst d).2.trans <| (removeUnused_refines ..).trans <| (bySecond _).2.trans <|
        (byRagged _).2.trans (removeReplaced_refines ..)
    · refine removeReplaced_keeps_order inputs ?_
      simp [(byRagged _).1, (bySecond _).1, removeUnused, (byFirst _).1, mem, original]
    · simp [removeReplaced, (byRagged _).1, (bySecond _).1, removeUnused, (byFirst _).1, mem, lower,
        upper]

end Starmerge
