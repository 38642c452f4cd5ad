import Starmerge.Thm.Members

/-! # The rows of two facts that fuse (section 9.2) -/

namespace Starmerge

theorem events_eraseP (event : Event) (rights : List (Event × Row)) :
    (rights.eraseP (event == ·.1)).map (·.1) = (rights.map (·.1)).erase event := by
  rw [List.erase_eq_eraseP, List.eraseP_map]
  rfl

/-- Taking the first free partner fuses as many rows of each event as the side with fewer has. -/
theorem length_matchUp {all : List Event} (nodup : all.Nodup) (lefts rights : List (Event × Row))
    (covers : ∀ left ∈ lefts, left.1 ∈ all) :
    (matchUp lefts rights).length
      + (all.map fun e => min ((lefts.map (·.1)).count e) ((rights.map (·.1)).count e)).sum
      = lefts.length + rights.length := by
  fun_induction matchUp lefts rights with
  | case1 rights => simp [List.map_const']
  | case2 event row lefts rights ih =>
    obtain ⟨known, covers⟩ := List.forall_mem_cons.mp covers
    have ih := ih covers
    have length := congrArg List.length (events_eraseP event rights)
    simp only [List.length_map, List.length_erase] at length
    rw [events_eraseP] at ih
    simp only [List.map_cons, List.length_cons]
    rw [sum_min_count_cons nodup known]
    have : event ∈ rights.map (·.1) → 0 < rights.length := fun mem =>
      List.length_map (·.1) (as := rights) ▸ List.length_pos_of_mem mem
    grind

/-- The rows that `matchUp` puts first have exactly the events of both sides. -/
theorem events_matchUp (eventOf : Row → Event) (lefts rights : List (Event × Row))
    (tagged : ∀ each ∈ lefts ++ rights, eventOf each.2 = each.1) (e : Event) :
    e ∈ (matchUp lefts rights).map (eventOf ·.1) ↔ e ∈ (lefts ++ rights).map (·.1) := by
  fun_induction matchUp lefts rights with
  | case1 rights =>
    rw [List.map_map]
    exact iff_of_eq (congrArg (e ∈ ·) (List.map_congr_left tagged))
  | case2 event row lefts rights ih =>
    obtain ⟨first, tagged⟩ := List.forall_mem_cons.mp tagged
    have ih := ih fun each mem => tagged each
      (List.mem_append.mpr ((List.mem_append.mp mem).imp_right List.mem_of_mem_eraseP))
    simp only [List.map_cons, List.mem_cons, ih, List.map_append, List.mem_append, events_eraseP,
      first]
    by_cases same : e = event <;>
      simp only [same, true_or, or_assoc, ne_eq, not_false_eq_true, List.mem_erase_of_ne]

theorem cell_fuseMeasures {o measures r s row a} (h : fuseMeasures o measures r s = .ok row)
    (isKey : a ∉ measures) : cell row a = cell r a := by
  simp only [fuseMeasures, bind_ok, pure_ok] at h
  obtain ⟨fused, all, rfl⟩ := h
  have untouched : cell fused a = none := by
    obtain ⟨f, rfl, each⟩ := mapM_ok all
    refine List.lookup_eq_none_iff.mpr (List.forall_mem_map.mpr fun given mem => ?_)
    obtain ⟨_, -, same⟩ := map_ok.mp (each given mem)
    simp only [List.mem_filterMap, Option.map_eq_some_iff] at mem
    obtain ⟨m, isMeasure, _, -, rfl⟩ := mem
    exact same ▸ bne_iff_ne.mpr fun same => isKey (same ▸ isMeasure)
  have := cell_filter r (fun column => (cell fused column).isNone) a
  simp only [untouched, Option.isNone_none, if_true] at this
  exact List.lookup_append.trans ((congrArg (Option.or · _) untouched).trans this)

variable {o : Options} {f1 f2 fused : Fact}

/-- Each pair gives one row, with the key of its first. -/
theorem fuseFacts_keys (h : fuseFacts o f1 f2 = .ok fused) :
    f1.keysOf fused.rows = f1.keysOf ((pairedRows f1 f2).map (·.1)) := by
  simp only [fuseFacts, bind_ok, pure_ok, require_ok] at h
  obtain ⟨-, apart, _, all, rfl⟩ := h
  obtain ⟨f, rfl, each⟩ := mapM_ok all
  simp only [Fact.keysOf, List.map_map]
  refine List.map_congr_left fun (row, partner) mem => List.map_congr_left fun a isKey => ?_
  cases partner with
  | none => exact congrArg (cell · a) (pure_ok.mp (each _ mem)).symm
  | some s => exact cell_fuseMeasures (each _ mem) fun isMeasure =>
      (by simpa using apart : ∀ m ∈ f2.measures, m ∉ f1.key) a isMeasure isKey

theorem fuseFacts_length (h : fuseFacts o f1 f2 = .ok fused) :
    fused.rows.length = f1.rows.length + f2.rows.length - sharedEvents f1 f2 := by
  have one := congrArg List.length (fuseFacts_keys h)
  have count := length_matchUp (nodup_eraseDups (f1.rows.map (events f1 f2).get))
    (f1.rows.map fun row => ((events f1 f2).get row, row))
    ((renamedRows f1 f2).map fun row => ((events f1 f2).get row, row))
    (List.forall_mem_map.mpr fun _ mem => List.mem_eraseDups.mpr (List.mem_map_of_mem mem))
  have renamed : (renamedRows f1 f2).length = f2.rows.length := List.length_map ..
  simp only [Fact.keysOf, List.length_map, List.map_map, renamed] at one count
  exact one ▸ Nat.eq_sub_of_add_eq count

theorem mem_fuseFacts_keys (h : fuseFacts o f1 f2 = .ok fused) (key : List (Option Value)) :
    key ∈ f1.keysOf fused.rows ↔ key ∈ f1.keysOf (f1.rows ++ renamedRows f1 f2) := by
  have viaEvents (rows : List Row) :
      key ∈ f1.keysOf rows ↔ ∃ e ∈ rows.map (events f1 f2).get, e.1 = key := by
    rw [← List.mem_map, List.map_map]; rfl
  rw [fuseFacts_keys h, viaEvents, viaEvents, List.map_map]
  refine exists_congr fun e => and_congr_left fun _ => ?_
  refine (events_matchUp (events f1 f2).get _ _ ?_ e).trans ?_
  · rw [← List.map_append]
    exact List.forall_mem_map.mpr fun _ _ => rfl
  · rw [← List.map_append, List.map_map]; rfl

end Starmerge
