import Std.Data.HashMap
import Std.Data.HashSet

/-!
# Sets, groups and caches

`distinct`, `grouped` and `cached` have plain definitions, which are all that the proofs see. Each
also has a twin that uses a hash table. A `csimp` theorem proves the two equal, and only then does
the compiler use the twin.
-/

namespace Starmerge

/-- A function in a box. The compiler would move the building of a table into a bare function, and
so repeat it at each call. -/
structure Lookup (κ β : Type) where
  /-- The function. -/
  boxed : Thunk (κ → β)

variable {κ β : Type}

/-- Boxes a function. -/
def Lookup.of (f : κ → β) : Lookup κ β := ⟨.pure f⟩

/-- The answer for a key. -/
@[noinline] def Lookup.get (lookup : Lookup κ β) (key : κ) : β := lookup.boxed.get key

@[simp] theorem Lookup.get_of (f : κ → β) : (Lookup.of f).get = f := rfl

/-- The first occurrence of each item. -/
def distinct [BEq κ] [LawfulBEq κ] [Hashable κ] (items : List κ) : List κ :=
  items.eraseDups

/-- For each key, the values that are paired with it. -/
def grouped [BEq κ] [LawfulBEq κ] [Hashable κ] (pairs : List (κ × β)) : Lookup κ (List β) :=
  .of fun key => (pairs.filter (·.1 == key)).map (·.2)

/-- Just `f`. The compiled code works it out at most once for each of the keys. -/
def cached [BEq κ] [LawfulBEq κ] [Hashable κ] (_keys : List κ) (f : κ → β) : Lookup κ β :=
  .of f

/-- The items that are not in `seen`, each once, after those that were found before. -/
def unseen [BEq κ] [Hashable κ] (seen : Std.HashSet κ) (found : List κ) : List κ → List κ
  | [] => found.reverse
  | item :: rest =>
    if seen.contains item then unseen seen found rest
    else unseen (seen.insert item) (item :: found) rest

/-- The twin of `distinct`. -/
def hashDistinct [BEq κ] [LawfulBEq κ] [Hashable κ] (items : List κ) : List κ :=
  unseen ∅ [] items

/-- The twin of `grouped`. -/
def hashGrouped [BEq κ] [LawfulBEq κ] [Hashable κ] (pairs : List (κ × β)) : Lookup κ (List β) :=
  let table : Std.HashMap κ (List β) :=
    pairs.foldr (fun (key, value) table => table.insert key (value :: table.getD key [])) ∅
  .of (table.getD · [])

/-- The twin of `cached`. -/
def hashCached [BEq κ] [LawfulBEq κ] [Hashable κ] (keys : List κ) (f : κ → β) : Lookup κ β :=
  let table : Std.HashMap κ (Thunk β) :=
    keys.foldr (fun key table => table.insert key (.mk fun _ => f key)) ∅
  .of fun key => match table[key]? with
    | some answer => answer.get
    | none => f key

theorem unseen_eq [BEq κ] [LawfulBEq κ] [Hashable κ] (seen : Std.HashSet κ) (found items : List κ) :
    unseen seen found items = found.reverse ++ (items.filter (!seen.contains ·)).eraseDups := by
  fun_induction unseen seen found items with
  | case1 => simp
  | case2 seen found item rest known ih => simp [ih, known]
  | case3 seen found item rest fresh ih =>
    simp [ih, fresh, List.eraseDups_cons, BEq.comm (a := item)]

@[csimp] theorem distinct_eq_hashDistinct : @distinct = @hashDistinct := by
  funext κ _ _ _ items
  simp [distinct, hashDistinct, unseen_eq, List.filter_eq_self.mpr]

@[csimp] theorem grouped_eq_hashGrouped : @grouped = @hashGrouped := by
  funext κ β _ _ _ pairs
  refine congrArg Lookup.of (funext fun key => ?_)
  induction pairs with
  | nil => simp
  | cons pair rest ih => grind

@[csimp] theorem cached_eq_hashCached : @cached = @hashCached := by
  funext κ β _ _ _ keys f
  refine congrArg Lookup.of (funext fun key => ?_)
  induction keys with
  | nil => simp
  | cons first rest ih =>
    by_cases same : first = key
    · simp [same, Thunk.get]
    · simpa [Std.HashMap.getElem?_insert, same] using ih

variable [BEq κ] [LawfulBEq κ] [Hashable κ]

/-- Whether a key is among the items. -/
def setOf (items : List κ) : Lookup κ Bool :=
  let groups := grouped (items.map (·, ()))
  .of fun key => !(groups.get key).isEmpty

/-- Whether no item occurs twice. -/
def allDifferent (items : List κ) : Bool := distinct items == items

/-- Whether there are two different items. -/
def hasTwo : List κ → Bool
  | [] => false
  | first :: rest => rest.any (· != first)

end Starmerge
