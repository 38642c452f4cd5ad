import Std.Data.HashMap

/-!
# First come, first served

`matchUp` searches a list for each item. As in `Collections.lean`, the compiler uses a twin that is
proved equal to it, and that takes linear time.
-/

namespace Starmerge

variable {κ α : Type}

/-- Each left item in turn takes the first right item that has its key, and is not taken yet. The
right items that are left over come last. -/
def matchUp [BEq κ] [LawfulBEq κ] [Hashable κ] :
    List (κ × α) → List (κ × α) → List (α × Option α)
  | [], rights => rights.map (·.2, none)
  | (key, item) :: lefts, rights =>
    (item, rights.lookup key) :: matchUp lefts (rights.eraseP (key == ·.1))

/-- The same without those that are left over. -/
def partners [BEq κ] : List (κ × α) → List (κ × α) → List (α × Option α)
  | [], _ => []
  | (key, item) :: lefts, rights =>
    (item, rights.lookup key) :: partners lefts (rights.eraseP (key == ·.1))

/-- The items of each key, in their order. -/
def queues [BEq κ] [Hashable κ] (items : List (κ × α)) : Std.HashMap κ (List α) :=
  items.foldr (fun (key, item) table => table.insert key (item :: table.getD key [])) ∅

/-- Each item takes the head of its key's queue. -/
def serve [BEq κ] [Hashable κ] (waiting : Std.HashMap κ (List α)) :
    List (κ × α) → List (α × Option α)
  | [] => []
  | (key, item) :: rest =>
    let queue := waiting.getD key []
    (item, queue.head?) :: serve (waiting.insert key queue.tail) rest

/-- The twin of `matchUp`. A right item is left over if it would find no left one. -/
def hashMatchUp [BEq κ] [LawfulBEq κ] [Hashable κ] (lefts rights : List (κ × α)) :
    List (α × Option α) :=
  serve (queues rights) lefts ++ (serve (queues lefts) rights).filter (·.2.isNone)

section
variable [BEq κ] [LawfulBEq κ]

theorem partners_cons (key : κ) (item : α) (lefts rights : List (κ × α)) :
    (partners rights ((key, item) :: lefts)).filter (·.2.isNone)
      = (partners (rights.eraseP (key == ·.1)) lefts).filter (·.2.isNone) := by
  induction rights generalizing lefts with
  | nil => rfl
  | cons first rest ih =>
    cases same : key == first.1 <;>
      simp [partners, List.lookup_cons, List.filter_cons, BEq.comm (a := first.1), same, ih]

variable [Hashable κ]

theorem matchUp_eq (lefts rights : List (κ × α)) :
    matchUp lefts rights
      = partners lefts rights ++ (partners rights lefts).filter (·.2.isNone) := by
  fun_induction matchUp lefts rights with
  | case1 rights => induction rights <;> simp_all [partners]
  | case2 key item lefts rights ih => simp [partners, partners_cons, ih]

theorem getD_queues (items : List (κ × α)) (key : κ) :
    (queues items).getD key [] = (items.filter (key == ·.1)).map (·.2) := by
  unfold queues
  induction items with
  | nil => simp
  | cons first rest ih => grind

theorem serve_eq {waiting : Std.HashMap κ (List α)} (lefts : List (κ × α)) {rights : List (κ × α)}
    (holds : ∀ key, waiting.getD key [] = (rights.filter (key == ·.1)).map (·.2)) :
    serve waiting lefts = partners lefts rights := by
  fun_induction partners lefts rights generalizing waiting with
  | case1 => rfl
  | case2 key item lefts rights ih =>
    rw [serve, ih fun other => ?_]
    · congr 2
      rw [holds]
      clear holds ih
      induction rights <;> grind
    · rw [Std.HashMap.getD_insert, holds, holds]
      clear holds ih
      induction rights with
      | nil => simp
      | cons first rest ih =>
        cases taken : key == first.1 <;> cases same : key == other <;>
          simp [List.filter_cons, taken, same] at ih ⊢ <;> grind

end

@[csimp] theorem matchUp_eq_hashMatchUp : @matchUp = @hashMatchUp := by
  funext κ α _ _ _ lefts rights
  rw [matchUp_eq, hashMatchUp, serve_eq _ (getD_queues _), serve_eq _ (getD_queues _)]

end Starmerge
