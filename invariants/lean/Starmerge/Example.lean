import Starmerge.Invariants

/-!
# The hypotheses can be met

A merge that refused everything would satisfy every invariant. So the kernel here works out one
merge, in which a hierarchy is pruned, rows fuse, cells are completed and an offer is withdrawn.
-/

namespace Starmerge.Example

/-- A row of the shops. `""` is an empty cell. -/
def shop (cells : List Value) : Row :=
  (["shop", "city", "region", "country"].zip cells).filter (·.2 != "")

/-- The sales, from their shops and amounts. -/
def sales (rows : List (Value × Value)) : Fact where
  name := "Sales"
  columns := ["shop", "amount"]
  links := [("shop", "shop")]
  rows := rows.map fun (shop, amount) => [("shop", shop), ("amount", amount)]

/-- No row is on the second hierarchy, and a sale is repeated. -/
def left : Warehouse where
  dimensions := [{
    name := "Shop", id := "shop", columns := ["shop", "city", "region", "kind"]
    hierarchies := [["shop", "city", "region"], ["shop", "kind"]]
    rows := [shop ["3", "Munich"], shop ["4", "Munich"]] }]
  facts := [sales [("3", "5"), ("4", "3"), ("4", "3")]]

/-- Shops 1 and 2 are the table of section 7.3. -/
def right : Warehouse where
  dimensions := [{
    name := "Shop", id := "shop", columns := ["shop", "city", "region", "country"]
    hierarchies := [["shop", "city", "region", "country"]]
    rows := [shop ["1", "Paris", "IDF", "France"], shop ["2", "Paris", "", "USA"],
             shop ["3", "Munich", "Bavaria", "Germany"]] }]
  facts := [sales [("3", "7"), ("4", "3.0"), ("1", "9")]]

/-- The shops after pairing. -/
def paired : Dimension where
  name := "Shop"
  id := "shop"
  columns := ["shop", "city", "region", "kind", "country"]
  hierarchies :=
    [["shop", "city", "region"], ["shop", "kind"], ["shop", "city", "region", "country"]]
  marks := [["shop", "city", "region", "country"]]
  rows := [shop ["3", "Munich", "Bavaria", "Germany"], shop ["4", "Munich"],
           shop ["1", "Paris", "IDF", "France"], shop ["2", "Paris", "", "USA"]]

/-- Shop 4 is completed. The offer to shop 2 is withdrawn. -/
def completed : Dimension :=
  { paired with rows := paired.rows.set 1 (shop ["4", "Munich", "Bavaria", "Germany"]) }

/-- The third hierarchy replaces the first. -/
def pruned : Dimension := { completed with hierarchies := completed.hierarchies.tail }

/-- Two pairs of sales fuse. -/
def fused : Fact := { sales [] with rows := [
  [("amount", "5"), ("shop", "3")], [("amount", "3"), ("shop", "4")],
  [("shop", "4"), ("amount", "3")], [("shop", "1"), ("amount", "9")]] }

deriving instance DecidableEq for Except

/-! The kernel is slow on nested calls, so it takes the stages one at a time. -/

theorem valid : validateInputs left.withoutCopies right.withoutCopies = pure () := by decide +kernel

theorem pairs :
    pairing {} left.withoutCopies.dimensions right.withoutCopies.dimensions = pure [paired] := by
  decide +kernel

theorem completes : completeEmpty {} (·.chains) [paired] = [completed] := by
  have first : round {} (·.chains) [paired] = [completed] := by decide +kernel
  have second : round {} (·.chains) [completed] = [completed] := by decide +kernel
  rw [completeEmpty, first, dif_pos (by decide +kernel), completeEmpty, second, dif_neg (· rfl)]

theorem prunes :
    pruning {} (left.withoutCopies.dimensions ++ right.withoutCopies.dimensions) [completed]
      = [pruned] := by
  decide +kernel

theorem merges_facts : mergeFacts {} left right = pure [fused] := by decide +kernel

/-- The merge is not refused. -/
theorem merges : mergeStar {} left right = .ok ⟨[pruned], [fused]⟩ := by
  simp only [mergeStar, mergeAllDimensions, valid, pairs, completes, prunes, merges_facts,
    pure_bind]
  rfl

/-- The facts fuse, and N∩ is 2. -/
theorem facts_fuse : ∃ f1 ∈ left.facts, ∃ f2 ∈ right.facts,
    fuses {} left right f1 f2 ∧ sharedEvents f1 f2 = 2 := by
  decide +kernel

/-- The result has an ambiguous value, since Paris is in two countries from the start. -/
theorem has_ambiguity :
    RollsUp pruned.toSchema "city" "country" ∧ Ambiguous pruned.rows "city" "country" "Paris" := by
  refine ⟨.tail (b := "region") (.single ?_) ?_, "France", "USA", ?_⟩
  all_goals try unfold HasPair
  all_goals decide +kernel

end Starmerge.Example
