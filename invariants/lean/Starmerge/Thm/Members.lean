import Starmerge.Invariants
import Starmerge.Thm.Refusals

/-! # The rows of two dimensions that fuse (section 6.2) -/

namespace Starmerge

variable {o : Options} {d1 d2 : Dimension} {edges : List Edge} {r s winner loser : Row}

/-- The id of each row. -/
def Dimension.members (d : Dimension) : List (Option Value) := d.rows.map (cell · d.id)

theorem mem_rowsById {d : Dimension} {key} :
    r ∈ d.rowsById.get key ↔ r ∈ d.rows ∧ cell r d.id = key := by
  simp [Dimension.rowsById]

theorem cell_filter (row : Row) (keep : Column → Bool) (a : Column) :
    cell (row.filter (keep ·.1)) a = if keep a then cell row a else none := by
  induction row with
  | nil => simp [cell]
  | cons first rest ih => grind [cell]

theorem cell_fuseMembers {a v} (h : cell (fuseMembers edges winner loser) a = some v) :
    cell winner a = some v ∨ cell loser a = some v := by
  refine (Option.or_eq_some_iff.mp (List.lookup_append.symm.trans h)).imp_right fun ⟨_, taken⟩ => ?_
  have := (cell_filter loser (fun column => (cell winner column).isNone &&
    !(reached edges (conflicts winner loser)).contains column) a).symm.trans taken
  exact (Option.ite_none_right_eq_some.mp this).2

theorem id_fuseMembers {id} (same : cell loser id = cell winner id) :
    cell (fuseMembers edges winner loser) id = cell winner id := by
  cases fused : cell (fuseMembers edges winner loser) id with
  | some v => grind [cell_fuseMembers fused]
  | none => exact (Option.or_eq_none_iff.mp (List.lookup_append.symm.trans fused)).1.symm

/-- A fused row has the id of its left row, and only cells of rows with that id. -/
theorem fuseRows_eq (o : Options) (pair : d2.id = d1.id) : ∃ fuse : Row → Row,
    fuseRows o d1 d2 = d1.rows.map fuse
      ++ d2.rows.filter (fun s => !d1.members.contains (cell s d1.id)) ∧
    ∀ r, cell (fuse r) d1.id = cell r d1.id ∧ ∀ a v, cell (fuse r) a = some v →
      cell r a = some v ∨ ∃ s ∈ d2.rows, cell s d1.id = cell r d1.id ∧ cell s a = some v := by
  refine ⟨_, congrArg _ (List.filter_congr fun s _ => ?_), fun r => ?_⟩
  · rw [Bool.eq_iff_iff]
    simp [List.eq_nil_iff_forall_not_mem, mem_rowsById, Dimension.members, pair]
  · split
    next => exact ⟨rfl, fun _ _ => .inl⟩
    next s _ found =>
      obtain ⟨mem, same⟩ := mem_rowsById.mp (found ▸ List.mem_cons_self)
      rw [pair] at same
      split
      · exact ⟨(id_fuseMembers same.symm).trans same,
          fun a v h => (cell_fuseMembers h).symm.imp_right (⟨s, mem, same, ·⟩)⟩
      · exact ⟨id_fuseMembers same, fun a v h => (cell_fuseMembers h).imp_right (⟨s, mem, same, ·⟩)⟩

theorem members_fuseRows (pair : d2.id = d1.id) :
    (fuseRows o d1 d2).map (cell · d1.id) = d1.members ++ d2.members.removeAll d1.members := by
  obtain ⟨fuse, rows, fused⟩ := fuseRows_eq o pair
  rw [rows, List.map_append]
  congr 1
  · simp [Dimension.members, (fused _).1]
  · simp [List.removeAll, Dimension.members.eq_def d2, List.filter_map, pair, Function.comp_def]

theorem cell_fuseRows {row a v} (pair : d2.id = d1.id) (mem : row ∈ fuseRows o d1 d2)
    (h : cell row a = some v) :
    ∃ source ∈ d1.rows ++ d2.rows, cell source d1.id = cell row d1.id ∧ cell source a = some v := by
  obtain ⟨fuse, rows, fused⟩ := fuseRows_eq o pair
  simp only [rows, List.mem_append, List.mem_map, List.mem_filter] at mem
  rcases mem with ⟨r, mem, rfl⟩ | ⟨mem, -⟩
  · rw [(fused r).1]
    rcases (fused r).2 a v h with own | ⟨s, mem, other⟩
    · exact ⟨r, by simp [mem], rfl, own⟩
    · exact ⟨s, by simp [mem], other⟩
  · exact ⟨row, by simp [mem], rfl, h⟩

end Starmerge
