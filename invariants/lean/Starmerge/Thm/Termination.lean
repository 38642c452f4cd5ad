import Starmerge.Spec.S07_Round
import Starmerge.Thm.Collections

/-!
# A round that changes anything fills an empty cell

The definition of `completeEmpty` needs this, so it is the one proof that `Spec/` imports.
-/

namespace Starmerge

/-- The number of empty cells on the chains of all the dimensions. -/
def emptyCells (chains : Schema → List Levels) (all : List Dimension) : Nat :=
  (all.map fun d => (d.rows.map fun row =>
    (chains d.toSchema).flatten.countP fun level => (cell row level).isNone).sum).sum

theorem mem_of_cell {row : Row} {a : Column} {v : Value} (h : cell row a = some v) :
    (a, v) ∈ row := by
  obtain ⟨_, _, rfl, -⟩ := List.lookup_eq_some_iff.mp h
  simp

theorem cell_write (row : Row) (offers : List Offer) (a : Column) :
    cell (write row offers) a = (cell row a).or (cell (distinct offers.flatten) a) :=
  List.lookup_append

theorem cell_isSome {row : Row} {a : Column} {v : Value} (h : (a, v) ∈ row) :
    (cell row a).isSome :=
  List.lookup_isSome_iff.mpr ⟨_, h, by simp⟩

theorem mem_of_mem_cancel {offers : List Offer} {offer : Offer} (h : offer ∈ cancel offers) :
    offer ∈ offers :=
  mem_distinct.mp (List.mem_filter.mp h).1

/-- A round gives each row some of its remaining offers. -/
theorem afterRound_rows (d : Dimension) (chains : List Levels)
    (offerFor : Question → Option Offer) :
    ∃ stays : Row → Offer → Bool, (d.afterRound chains offerFor).rows = d.rows.map fun row =>
      write row ((cancel ((questions chains row).filterMap offerFor)).filter (stays row)) := by
  simp only [Dimension.afterRound, withdrawAndWrite, List.map_map]
  exact ⟨_, rfl⟩

theorem answer_fills_gaps {o q donors offer a v} (h : answer o q donors = some offer)
    (mem : (a, v) ∈ offer) : a ∈ q.gaps := by
  simp only [answer, Option.bind_eq_some_iff, Option.ite_none_left_eq_some, Option.some.injEq] at h
  obtain ⟨donor, -, -, rfl⟩ := h
  simp only [List.mem_filterMap, Option.map_eq_some_iff] at mem
  grind

theorem gap_is_empty {chains row q a} (asked : q ∈ questions chains row) (gap : a ∈ q.gaps) :
    a ∈ chains.flatten ∧ cell row a = none := by
  simp only [questions, List.mem_flatMap, List.mem_ite_nil_left, List.mem_filterMap,
    Option.map_eq_some_iff] at asked
  obtain ⟨chain, isChain, -, x, -, v, -, rfl⟩ := asked
  simp only [List.mem_filter, Option.isNone_iff_eq_none] at gap
  exact ⟨List.mem_flatten_of_mem isChain gap.1, gap.2⟩

theorem write_fills {levels : Levels} {row : Row} {offers : List Offer}
    (inGaps : ∀ offer ∈ offers, ∀ a v, (a, v) ∈ offer → a ∈ levels ∧ cell row a = none)
    (changes : write row offers ≠ row) :
    levels.countP (cell (write row offers) · |>.isNone) < levels.countP (cell row · |>.isNone) := by
  obtain ⟨⟨a, v⟩, written⟩ := List.exists_mem_of_ne_nil (distinct offers.flatten)
    (by simpa [write] using changes)
  obtain ⟨offer, taken, mem⟩ := List.mem_flatten.mp (mem_distinct.mp written)
  obtain ⟨onChain, empty⟩ := inGaps offer taken a v mem
  refine countP_lt ?_ onChain ?_ (by simp [empty])
  · simp +contextual [cell_write]
  · simp [cell_write, cell_isSome written]

theorem round_fills {o : Options} {chains : Schema → List Levels} {all : List Dimension}
    (changes : round o chains all ≠ all) :
    emptyCells chains (round o chains all) < emptyCells chains all := by
  refine sum_map_lt (fun d changes => ?_) changes
  obtain ⟨stays, rows⟩ := afterRound_rows d (chains d.toSchema) (answersAmong o chains all).get
  rw [rows]
  refine sum_map_lt (fun row => write_fills fun offer taken a v mem => ?_) fun same => ?_
  · obtain ⟨q, asked, answered⟩ := List.mem_filterMap.mp
      (mem_of_mem_cancel (List.mem_filter.mp taken).1)
    exact gap_is_empty asked (answer_fills_gaps answered mem)
  · exact changes (congrArg (Dimension.mk d.toSchema) (rows.trans same))

end Starmerge
