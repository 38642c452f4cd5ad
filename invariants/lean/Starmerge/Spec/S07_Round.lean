import Starmerge.Spec.S01_Terms

/-! # 7. CompleteEmpty (Algorithm 4): one round -/

namespace Starmerge

/-- The hierarchies that are marked as merged. -/
def Schema.merged (d : Schema) : List Levels := d.hierarchies.filter (setOf d.marks).get

/-- The lists of columns along which a dimension is completed. -/
def Schema.chains (d : Schema) : List Levels := d.merged ++ d.ties.map fun (a, w) => [a, w]

/-! ## 7.1 Offers -/

/-- Values for all the gaps that one row has on one chain. -/
abbrev Offer := Row

/-- What a row asks of the donors. Rows that ask the same get the same offer. -/
structure Question where
  /-- A level below the lowest gap. -/
  through : Column
  /-- The row's value of that level. -/
  value : Value
  /-- All levels of the chain in which the row is empty. -/
  gaps : Levels
  deriving DecidableEq, Hashable

/-- One for each chain on which the row has a gap, and each level below the lowest gap. -/
def questions (chains : List Levels) (row : Row) : List Question :=
  chains.flatMap fun chain =>
    let gaps := chain.filter fun level => (cell row level).isNone
    if gaps.isEmpty then []
    else (chain.takeWhile fun level => (cell row level).isSome).filterMap fun x =>
      (cell row x).map (⟨x, ·, gaps⟩)

/-- The offer, if there is one. `donors` are those that have the row's value. -/
def answer (o : Options) (q : Question) (donors : List Row) : Option Offer :=
  let valuesOf (b : Column) := donors.filterMap (cell · b)
  let parents := (o.within.filter (·.1 == q.through)).map (·.2)
  (donors.find? (isOn · q.gaps)).bind fun donor =>
    let isAmbiguous := (q.gaps ++ parents).any fun b => hasTwo (valuesOf b)
    let hasTooFew := o.minDonors.any fun ((x, b), least) =>
      x == q.through && q.gaps.contains b && least.all ((valuesOf b).length < ·)
    if isAmbiguous || hasTooFew then none
    else some (q.gaps.filterMap fun gap => (cell donor gap).map (gap, ·))

/-- The answer to any question. Those that will be `asked` are worked out only once. -/
def answers (o : Options) (donors : List Row) (asked : List Question) :
    Lookup Question (Option Offer) :=
  let donorsBy := cached (asked.map (·.through)) fun x =>
    grouped (donors.filterMap fun donor => (cell donor x).map (·, donor))
  cached asked fun q => answer o q ((donorsBy.get q.through).get q.value)

/-! ## 7.2 Cancelling -/

/-- The offers that have no cell to which two offers give different values. -/
def cancel (offers : List Offer) : List Offer :=
  let proposed := grouped (distinct offers.flatten)
  (distinct offers).filter (·.all fun (column, _) => !hasTwo (proposed.get column))

/-- The row with the offers written into it. -/
def write (row : Row) (offers : List Offer) : Row := row ++ distinct offers.flatten

/-! ## 7.3 Withdrawing -/

/-- The three conditions, for a row of the trial copy and the roll-up `a → b`. `before` and `after`
give the values of `b` for each value of `a`, in the snapshot and in the copy. -/
def isToBlame (row : Row) (a b : Column) (before after : Lookup Value (List Value)) : Bool :=
  match cell row a, cell row b with
  | some v, some w => hasTwo (after.get v) && !hasTwo (before.get v) && !(before.get v).contains w
  | _, _ => false

/-- Writes the offers that are not withdrawn. Each row comes with its remaining offers. -/
def withdrawAndWrite (rollUps : List Edge) (offered : List (Row × List Offer)) : List Row :=
  let snapshot := offered.map (·.1)
  let copy := offered.map fun (row, offers) => write row offers
  let values := cached rollUps fun (a, b) => (valuesBy snapshot a b, valuesBy copy a b)
  let rollUpsWith := grouped (rollUps.flatMap fun (a, b) => [(a, (a, b)), (b, (a, b))])
  offered.map fun (row, offers) =>
    let trial := write row offers
    let isWithdrawn (offer : Offer) := offer.any fun (filled, _) =>
      (rollUpsWith.get filled).any fun (a, b) =>
        let (before, after) := values.get (a, b)
        isToBlame trial a b before after
    write row (offers.filter (!isWithdrawn ·))

/-- Sections 7.1 to 7.3 for one dimension. -/
def Dimension.afterRound (d : Dimension) (chains : List Levels)
    (offerFor : Question → Option Offer) : Dimension :=
  let offered := d.rows.map fun row => (row, cancel ((questions chains row).filterMap offerFor))
  { d with rows := withdrawAndWrite d.rollUps offered }

/-- The answers that the rows of all the dimensions give, as donors, in one snapshot. -/
def answersAmong (o : Options) (chains : Schema → List Levels) (all : List Dimension) :
    Lookup Question (Option Offer) :=
  answers o (all.flatMap (·.rows)) (all.flatMap fun d => d.rows.flatMap (questions (chains d.1)))

/-- One round. `chains` is a parameter because `ragged` completes along other chains. -/
def round (o : Options) (chains : Schema → List Levels) (all : List Dimension) : List Dimension :=
  let offers := answersAmong o chains all
  all.map fun d => d.afterRound (chains d.toSchema) offers.get

end Starmerge
