import Starmerge.Spec.S02_ValidInputs
import Starmerge.Thm.Collections

/-! # What follows when a merge is not refused -/

namespace Starmerge

variable {α β : Type}

@[simp] theorem bind_ok {x : Refusable α} {f : α → Refusable β} {b : β} :
    x >>= f = .ok b ↔ ∃ a, x = .ok a ∧ f a = .ok b := by
  cases x <;> simp [bind, Except.bind]

@[simp] theorem pure_ok {a b : α} : (pure a : Refusable α) = .ok b ↔ a = b := by
  simp [pure, Except.pure]

@[simp] theorem map_ok {x : Refusable α} {f : α → β} {b : β} :
    f <$> x = .ok b ↔ ∃ a, x = .ok a ∧ f a = b := by
  cases x <;> simp [Functor.map, Except.map]

@[simp] theorem require_ok {condition reason u} : require condition reason = .ok u ↔ condition := by
  cases condition <;> simp [require]

theorem forM_ok {items : List α} {check : α → Refusable Unit} {u} (h : items.forM check = .ok u) :
    ∀ x ∈ items, check x = .ok () := by
  induction items with
  | nil => simp
  | cons first rest ih =>
    obtain ⟨_, passes, others⟩ := bind_ok.mp h
    exact List.forall_mem_cons.mpr ⟨passes, ih others⟩

/-- A `mapM` that is not refused is a `map`. -/
theorem mapM_ok [Nonempty β] {items : List α} {step : α → Refusable β} {results}
    (h : items.mapM step = .ok results) :
    ∃ f : α → β, results = items.map f ∧ ∀ x ∈ items, step x = .ok (f x) := by
  refine ⟨fun x => (step x).toOption.getD Classical.ofNonempty, ?_⟩
  induction items generalizing results with
  | nil => simp [← pure_ok.mp h]
  | cons first rest ih =>
    simp only [List.mapM_cons, bind_ok, pure_ok] at h
    obtain ⟨_, passes, _, others, rfl⟩ := h
    obtain ⟨rfl, all⟩ := ih others
    simpa [passes, Except.toOption] using all

/-- The parts of section 2 that the theorems use. -/
structure Dimension.Valid (d : Dimension) : Prop where
  /-- No id is empty. -/
  hasIds : ∀ row ∈ d.rows, (cell row d.id).isSome
  /-- No id occurs twice. -/
  uniqueIds : (d.rows.map (cell · d.id)).Nodup
  /-- Each tie joins two columns. -/
  ties : ∀ tie ∈ d.ties, tie.1 ∈ d.columns ∧ tie.2 ∈ d.columns

/-- The same for a side. -/
structure Warehouse.Valid (w : Warehouse) : Prop where
  /-- No two dimensions have the same id column. -/
  ids : w.ids.Nodup
  /-- No two facts have the same name. -/
  factNames : (w.facts.map (·.name)).Nodup
  /-- Each dimension is valid. -/
  dimensions : ∀ d ∈ w.dimensions, d.Valid

theorem Dimension.valid_of_ok {d : Dimension} (h : d.validate = .ok ()) : d.Valid := by
  simp only [Dimension.validate, bind_ok, require_ok, List.all_eq_true] at h
  obtain ⟨-, -, -, -, -, hasIds, -, uniqueIds, -, -, -, ties, -⟩ := h
  refine ⟨by simpa [isOn] using hasIds, nodup_of_allDifferent uniqueIds, fun tie mem => ?_⟩
  have := ties tie mem
  simp_all

theorem Warehouse.valid_of_ok {w : Warehouse} (h : w.validate = .ok ()) : w.Valid := by
  simp only [Warehouse.validate, bind_ok, require_ok, areNames, Bool.and_eq_true] at h
  obtain ⟨-, -, -, ⟨-, factNames⟩, -, ids, _, dimensions, -⟩ := h
  exact ⟨nodup_of_allDifferent ids, nodup_of_allDifferent factNames,
    fun d mem => Dimension.valid_of_ok (forM_ok dimensions d mem)⟩

theorem valid_of_ok {left right : Warehouse} {u} (h : validateInputs left right = .ok u) :
    left.Valid ∧ right.Valid := by
  simp only [validateInputs, bind_ok] at h
  obtain ⟨_, first, _, second, -⟩ := h
  exact ⟨Warehouse.valid_of_ok first, Warehouse.valid_of_ok second⟩

end Starmerge
