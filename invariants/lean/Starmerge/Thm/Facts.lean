import Starmerge.Thm.FactRows

/-! # A fact fuses with at most one other (section 9.1) -/

namespace Starmerge

variable {o : Options} {left right : Warehouse} {f1 f2 other : Fact}

theorem fuses_unique_right (names : (right.facts.map (·.name)).Nodup) (mem : f2 ∈ right.facts)
    (mem' : other ∈ right.facts) (h : fuses o left right f1 f2) (h' : fuses o left right f1 other) :
    other = f2 := by
  have byName := eq_of_nodup_map names mem' mem
  have byKey := eq_of_countP_eq_one (p := sameKey f1) mem' mem
  have byCount := eq_of_countP_eq_one (p := fun _ => true) mem' mem
  cases listed : o.fuse <;> simp [fuses, listed] at h h' byCount <;> grind

theorem fuses_unique_left (names : (left.facts.map (·.name)).Nodup) (mem : f1 ∈ left.facts)
    (mem' : other ∈ left.facts) (h : fuses o left right f1 f2) (h' : fuses o left right other f2) :
    other = f1 := by
  have byName := eq_of_nodup_map names mem' mem
  have byKey := eq_of_countP_eq_one (p := (sameKey · f2)) mem' mem
  have byCount := eq_of_countP_eq_one (p := fun _ => true) mem' mem
  cases listed : o.fuse <;> simp [fuses, listed] at h h' byCount <;> grind

theorem mergeFacts_ok {facts} (names : (right.facts.map (·.name)).Nodup)
    (h : mergeFacts o left right = .ok facts) : ∃ merged : Fact → Fact,
      facts = left.facts.map merged
        ++ right.facts.filter (fun f2 => !left.facts.any (fuses o left right · f2)) ∧
      ∀ f1 ∈ left.facts, (!right.facts.any (fuses o left right f1) → merged f1 = f1) ∧
        ∀ f2 ∈ right.facts, fuses o left right f1 f2 → fuseFacts o f1 f2 = .ok (merged f1) := by
  simp only [mergeFacts, bind_ok, pure_ok] at h
  obtain ⟨_, all, rfl⟩ := h
  have : Nonempty Fact := ⟨{ name := "", columns := [], rows := [] }⟩
  obtain ⟨merged, rfl, each⟩ := mapM_ok all
  refine ⟨merged, rfl, fun f1 mem => ⟨fun alone => ?_, fun f2 mem2 fuse => ?_⟩⟩
  · have none : right.facts.find? (fuses o left right f1) = none := by simpa using alone
    simpa [none, eq_comm (a := f1)] using each f1 mem
  · have partner := find?_eq_some_of_unique mem2 fuse fun _ mem' fuse' =>
      fuses_unique_right names mem2 mem' fuse fuse'
    simpa [partner] using each f1 mem

end Starmerge
