import Starmerge.Invariants

/-!
# One round makes no value ambiguous

The remaining offers agree, so what is written is part of the trial copy. A value that has become
ambiguous is therefore ambiguous in the copy, and each of its new pairs would have been withdrawn.
-/

namespace Starmerge

variable {rows : List Row} {row : Row} {offers : List Offer} {a b : Column} {v w : Value}

theorem mem_valuesBy : w ∈ (valuesBy rows a b).get v ↔ HasPair rows a b v w := by
  simp [valuesBy, valuePairs, HasPair, Option.bind_eq_some_iff]

theorem hasTwo_valuesBy : hasTwo ((valuesBy rows a b).get v) ↔ Ambiguous rows a b v := by
  simp only [hasTwo_iff, mem_valuesBy, Ambiguous]
  grind

theorem mem_zip_tail {levels : Levels} (h : [a, b] <:+: levels) :
    (a, b) ∈ levels.zip levels.tail := by
  obtain ⟨below, above, rfl⟩ := h
  induction below with
  | nil => simp
  | cons _ rest ih => cases rest <;> simp_all

theorem RollsUp.mono {d d' : Schema} (hierarchies : d'.hierarchies ⊆ d.hierarchies)
    (ties : d'.ties ⊆ d.ties) (h : RollsUp d' a b) : RollsUp d a b :=
  transGen_mono (fun _ _ => Or.imp (Exists.imp fun _ => And.imp_left (hierarchies ·)) (ties ·)) h

/-- The model's list of roll-ups misses none. -/
theorem mem_rollUps {d : Schema} (h : RollsUp d a b) (differ : b ≠ a) : (a, b) ∈ d.rollUps := by
  have path : Relation.TransGen (fun x y => (x, y) ∈ steps d.hierarchies ++ d.ties) a b := by
    refine transGen_mono (fun x y edge => List.mem_append.mpr (edge.imp_left ?_)) h
    exact fun ⟨h, mem, step⟩ => mem_distinct.mpr (List.mem_flatMap_of_mem mem (mem_zip_tail step))
  have isLower : a ∈ (steps d.hierarchies ++ d.ties).map (·.1) := by
    clear h differ
    induction path with
    | single edge => exact List.mem_map_of_mem edge
    | tail _ _ ih => exact ih
  refine List.mem_flatMap_of_mem (mem_distinct.mpr isLower) (List.mem_map_of_mem ?_)
  exact List.mem_filter.mpr ⟨mem_reached (by simp) path, by simpa⟩

/-- No two of the offers give different values to one cell. -/
def Agree (offers : List Offer) : Prop :=
  ∀ a v w, (a, v) ∈ offers.flatten → (a, w) ∈ offers.flatten → v = w

theorem cancel_agree (offers : List Offer) : Agree (cancel offers) := by
  intro a v w first second
  obtain ⟨offer, remains, hasV⟩ := List.mem_flatten.mp first
  obtain ⟨other, remains', hasW⟩ := List.mem_flatten.mp second
  have uncontested := List.all_eq_true.mp (List.mem_filter.mp remains).2 _ hasV
  simp only [Bool.not_eq_true', ← Bool.not_eq_true, hasTwo_iff, mem_grouped, mem_distinct]
    at uncontested
  refine Classical.byContradiction fun differ => uncontested ⟨v, ?_, w, ?_, differ⟩
  · exact List.mem_flatten_of_mem (mem_of_mem_cancel remains) hasV
  · exact List.mem_flatten_of_mem (mem_of_mem_cancel remains') hasW

/-- A cell of the written row is the row's own, or is that of an offer that stayed. -/
theorem written_cell {stays : Offer → Bool}
    (h : cell (write row (offers.filter stays)) a = some v) :
    cell row a = some v ∨ cell row a = none ∧ ∃ offer ∈ offers, stays offer ∧ (a, v) ∈ offer := by
  rw [cell_write, Option.or_eq_some_iff] at h
  refine h.imp_right (And.imp_right fun filled => ?_)
  obtain ⟨offer, stayed, mem⟩ := List.mem_flatten.mp (mem_distinct.mp (mem_of_cell filled))
  exact ⟨offer, (List.mem_filter.mp stayed).1, (List.mem_filter.mp stayed).2, mem⟩

/-- What is written is part of the trial copy. -/
theorem written_in_copy {stays : Offer → Bool} (agree : Agree offers)
    (h : cell (write row (offers.filter stays)) a = some v) :
    cell (write row offers) a = some v := by
  rcases written_cell h with own | ⟨empty, offer, mem, -, fills⟩
  · simp [cell_write, own]
  · have offered := List.mem_flatten_of_mem mem fills
    obtain ⟨w, filled⟩ := Option.isSome_iff_exists.mp (cell_isSome (mem_distinct.mpr offered))
    simp [cell_write, empty, filled, agree a v w offered (mem_distinct.mp (mem_of_cell filled))]

theorem withdrawAndWrite_consistent {rollUps : List Edge} {offered : List (Row × List Offer)}
    (agree : ∀ each ∈ offered, Agree each.2) (isRollUp : (a, b) ∈ rollUps)
    (h : Ambiguous (withdrawAndWrite rollUps offered) a b v) :
    Ambiguous (offered.map (·.1)) a b v := by
  obtain ⟨w, w', differ, first, second⟩ := h
  refine Classical.byContradiction fun wasClear => ?_
  have inCopy {w} (h : HasPair (withdrawAndWrite rollUps offered) a b v w) :
      HasPair (offered.map fun (row, offers) => write row offers) a b v w := by
    obtain ⟨_, isRow, lower, upper⟩ := h
    obtain ⟨each, mem, rfl⟩ := List.mem_map.mp isRow
    exact ⟨_, List.mem_map_of_mem mem, written_in_copy (agree each mem) lower,
      written_in_copy (agree each mem) upper⟩
  have copyIsAmbiguous := hasTwo_valuesBy.mpr ⟨w, w', differ, inCopy first, inCopy second⟩
  have wasKnown {w} (h : HasPair (withdrawAndWrite rollUps offered) a b v w) :
      HasPair (offered.map (·.1)) a b v w := by
    refine Classical.byContradiction fun isNew => ?_
    obtain ⟨_, isRow, lower, upper⟩ := h
    obtain ⟨⟨row, offers⟩, mem, rfl⟩ := List.mem_map.mp isRow
    have blamed : isToBlame (write row offers) a b (valuesBy (offered.map (·.1)) a b)
        (valuesBy (offered.map fun (row, offers) => write row offers) a b) := by
      rw [← hasTwo_valuesBy] at wasClear
      rw [← mem_valuesBy] at isNew
      simp only [isToBlame, written_in_copy (agree _ mem) lower,
        written_in_copy (agree _ mem) upper]
      simpa [wasClear, isNew] using copyIsAmbiguous
    -- So no offer that fills `a` or `b` stayed, and the row had both cells before.
    refine isNew ⟨row, List.mem_map_of_mem (f := (·.1)) mem, ?_, ?_⟩
    case' refine_1 => refine (written_cell lower).resolve_right ?_
    case' refine_2 => refine (written_cell upper).resolve_right ?_
    all_goals
      rintro ⟨-, offer, -, stayed, fills⟩
      simp only [Bool.not_eq_true', List.any_eq_false] at stayed
      refine stayed _ fills (List.any_eq_true.mpr ⟨(a, b), ?_, blamed⟩)
      exact mem_grouped.mpr (List.mem_flatMap_of_mem isRollUp (by simp))
  exact wasClear ⟨w, w', differ, wasKnown first, wasKnown second⟩

theorem afterRound_consistent {d : Dimension} {chains offerFor} (rollsUp : RollsUp d.toSchema a b)
    (h : Ambiguous (d.afterRound chains offerFor).rows a b v) : Ambiguous d.rows a b v := by
  have differ : b ≠ a := by
    obtain ⟨w, w', differ, ⟨_, _, _, _⟩, ⟨_, _, _, _⟩⟩ := h
    grind
  have := withdrawAndWrite_consistent
    (List.forall_mem_map.mpr fun _ _ => cancel_agree _) (mem_rollUps rollsUp differ) h
  simpa [Function.comp_def] using this

end Starmerge
