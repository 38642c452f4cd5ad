import Starmerge.Thm.Members
import Starmerge.Thm.Pruning

/-!
# From the input dimensions to those of the result

Meetings and discovery only add to a schema, so the proofs need to know nothing else about them.
-/

namespace Starmerge

variable {o : Options} {left right result : Warehouse} {d d' : Dimension}

theorem mergeStar_ok (h : mergeStar o left right = .ok result) :
    left.withoutCopies.Valid ∧ right.withoutCopies.Valid ∧
    mergeAllDimensions o left.withoutCopies.dimensions right.withoutCopies.dimensions
      = .ok result.dimensions ∧
    mergeFacts o left right = .ok result.facts := by
  simp only [mergeStar, bind_ok, pure_ok] at h
  obtain ⟨_, valid, _, dimensions, _, facts, rfl⟩ := h
  exact ⟨(valid_of_ok valid).1, (valid_of_ok valid).2, dimensions, facts⟩

/-! ## Pairing -/

theorem withId_some {all id} (h : withId all id = some d) : d ∈ all ∧ d.id = id :=
  ⟨List.mem_of_find?_eq_some h, by simpa using List.find?_some h⟩

theorem withId_self {w : Warehouse} (valid : w.Valid) (mem : d ∈ w.dimensions) :
    withId w.dimensions d.id = some d :=
  find?_eq_some_of_unique mem (by simp) fun _ mem' same =>
    eq_of_nodup_map valid.ids mem' mem (eq_of_beq same)

/-- `d'` has all hierarchies and ties of `d`. -/
structure Includes (d d' : Dimension) : Prop where
  /-- It is the same dimension. -/
  id : d'.id = d.id
  /-- No hierarchy is lost. -/
  hierarchies : d.hierarchies ⊆ d'.hierarchies
  /-- No tie is lost. -/
  ties : d.ties ⊆ d'.ties

theorem adopt_includes {more} (h : d.adopt more = .ok d') : Includes d d' ∧ d'.rows = d.rows := by
  simp only [Dimension.adopt, bind_ok, pure_ok] at h
  obtain ⟨-, -, rfl⟩ := h
  induction more generalizing d with
  | nil => exact ⟨⟨rfl, by simp, by simp⟩, rfl⟩
  | cons first rest ih =>
    obtain ⟨⟨id, hierarchies, ties⟩, rows⟩ := ih (d := d.unite first)
    exact ⟨⟨id, fun _ mem => hierarchies (by simp [Dimension.unite, mem]),
      fun _ mem => ties (by simp [Dimension.unite, mem])⟩, rows⟩

theorem given_includes {w1 w2 : Warehouse} (o : Options) (valid : w2.Valid)
    (mem : d ∈ w1.dimensions ++ w2.dimensions) :
    ∃ given ∈ givenDimensions o w1.dimensions w2.dimensions, Includes d given := by
  have itself : Includes d d := ⟨rfl, by simp, by simp⟩
  rcases List.mem_append.mp mem with mem | mem
  · refine ⟨_, List.mem_append_left _ (List.mem_map_of_mem mem), ?_⟩
    cases withId w2.dimensions d.id with
    | none => exact itself
    | some d2 => constructor <;> simp +contextual [fuseDimensions, Dimension.unite, List.subset_def]
  · cases partner : withId w1.dimensions d.id with
    | none => exact ⟨d, List.mem_append_right _ (by simp [mem, partner]), itself⟩
    | some d1 =>
      obtain ⟨mem1, pair⟩ := withId_some partner
      refine ⟨_, List.mem_append_left _ (List.mem_map_of_mem mem1), ?_⟩
      rw [pair, withId_self valid mem]
      constructor <;> simp +contextual [fuseDimensions, Dimension.unite, List.subset_def, pair]

theorem given_rows (valid1 : left.withoutCopies.Valid) (valid2 : right.withoutCopies.Valid)
    (mem : d ∈ givenDimensions o left.withoutCopies.dimensions right.withoutCopies.dimensions) :
    d.rows = givenRows o left right d.id := by
  simp only [givenDimensions, List.mem_append, List.mem_map, List.mem_filter,
    Option.isNone_iff_eq_none] at mem
  rcases mem with ⟨d1, mem, rfl⟩ | ⟨mem, alone⟩
  · cases partner : withId right.withoutCopies.dimensions d1.id <;>
      simp [givenRows, fuseDimensions, Dimension.unite, withId_self valid1 mem, partner]
  · simp [givenRows, alone, withId_self valid2 mem]

theorem given_ids (o : Options) (w1 w2 : Warehouse) :
    (givenDimensions o w1.dimensions w2.dimensions).map (·.id)
      = w1.ids ++ w2.ids.removeAll w1.ids := by
  simp only [givenDimensions, List.map_append, List.map_map, List.removeAll, Warehouse.ids,
    List.filter_map]
  congr 1
  · exact List.map_congr_left fun d1 _ => by cases h : withId w2.dimensions d1.id <;>
      simp [h, fuseDimensions, Dimension.unite]
  · refine congrArg _ (List.filter_congr fun d2 _ => ?_)
    rw [Bool.eq_iff_iff]
    simp [withId]

/-! ## All stages -/

/-- What becomes of a given dimension: its schema grows, and it is completed and pruned. -/
def Becomes (inputs : List Dimension) (given final : Dimension) : Prop :=
  ∃ paired, Includes given paired ∧ paired.rows = given.rows ∧
    Refines paired final ∧ KeepsOriginals inputs paired final

theorem mergeAllDimensions_ok {lefts rights all} (h : mergeAllDimensions o lefts rights = .ok all) :
    ∃ f : Dimension → Dimension, all = (givenDimensions o lefts rights).map f ∧
      ∀ given ∈ givenDimensions o lefts rights, Becomes (lefts ++ rights) given (f given) := by
  simp only [mergeAllDimensions, pairing, bind_ok, pure_ok] at h
  obtain ⟨paired, ⟨-, -, _, -, each⟩, rfl⟩ := h
  have : Nonempty Dimension := ⟨{ id := "", columns := [], rows := [] }⟩
  obtain ⟨finish, same, finished⟩ := pruning_after_completion o (lefts ++ rights) paired
  obtain ⟨grow, rfl, grown⟩ := mapM_ok each
  refine ⟨finish ∘ grow, same.trans List.map_map, fun given mem => ?_⟩
  obtain ⟨_, -, adopted⟩ := bind_ok.mp (grown given mem)
  exact ⟨grow given, (adopt_includes adopted).1, (adopt_includes adopted).2, finished _⟩

/-- Each dimension of the result refines one that has just the given cells. -/
theorem result_refines_given (h : mergeStar o left right = .ok result)
    (mem : d' ∈ result.dimensions) :
    ∃ paired, paired.rows = givenRows o left right d'.id ∧ Refines paired d' := by
  obtain ⟨valid1, valid2, dimensions, -⟩ := mergeStar_ok h
  obtain ⟨f, same, becomes⟩ := mergeAllDimensions_ok dimensions
  obtain ⟨given, isGiven, rfl⟩ := List.mem_map.mp (same ▸ mem)
  obtain ⟨paired, includes, rows, refines, -⟩ := becomes given isGiven
  exact ⟨paired, by rw [rows, refines.id, includes.id, given_rows valid1 valid2 isGiven], refines⟩

theorem result_ids (h : mergeStar o left right = .ok result) :
    result.ids = left.ids ++ right.ids.removeAll left.ids := by
  obtain ⟨f, same, becomes⟩ := mergeAllDimensions_ok (mergeStar_ok h).2.2.1
  have ids (w : Warehouse) : w.withoutCopies.ids = w.ids := List.map_map
  rw [← ids left, ← ids right, ← given_ids o, Warehouse.ids, same, List.map_map]
  refine List.map_congr_left fun given mem => ?_
  obtain ⟨_, includes, -, refines, -⟩ := becomes given mem
  exact refines.id.trans includes.id

theorem result_keeps_input (h : mergeStar o left right = .ok result)
    (mem : d ∈ left.withoutCopies.dimensions ++ right.withoutCopies.dimensions) :
    ∃ d' ∈ result.dimensions, d'.id = d.id ∧
      (∀ h ∈ d.hierarchies, ∃ h' ∈ d'.hierarchies, h.Sublist h') ∧ d.ties ⊆ d'.ties := by
  obtain ⟨valid1, valid2, dimensions, -⟩ := mergeStar_ok h
  obtain ⟨f, same, becomes⟩ := mergeAllDimensions_ok dimensions
  obtain ⟨given, isGiven, inGiven⟩ := given_includes o valid2 mem
  obtain ⟨paired, inPaired, -, refines, keeps⟩ := becomes given isGiven
  have id := inPaired.id.trans inGiven.id
  have valid := (List.mem_append.mp mem).elim (valid1.dimensions d) (valid2.dimensions d)
  have original {α} {part : Dimension → List α} {x} (h : x ∈ part d) :
      x ∈ originals (left.withoutCopies.dimensions ++ right.withoutCopies.dimensions)
        paired.id part :=
    List.mem_flatMap_of_mem (List.mem_filter.mpr ⟨mem, by simp [id]⟩) h
  refine ⟨f given, same ▸ List.mem_map_of_mem isGiven, refines.id.trans id, ?_, ?_⟩
  · exact fun h mem => keeps.orders h (inPaired.hierarchies (inGiven.hierarchies mem))
      (original mem)
  · exact fun tie mem => keeps.ties tie (inPaired.ties (inGiven.ties mem))
      (original (valid.ties tie mem).1) (original (valid.ties tie mem).2)

end Starmerge
