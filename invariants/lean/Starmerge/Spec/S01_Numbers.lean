import Starmerge.Spec.S01_Terms

/-! # 1.1 Numbers -/

namespace Starmerge

/-- The exact number `units / 10 ^ decimals`. -/
structure Decimal where
  /-- The digits, as a whole number with its sign. -/
  units : Int
  /-- How many of the digits stand after the point. -/
  decimals : Nat

/-- A longer text is no number. -/
def maxNumberLength : Nat := 4000

/-- Reads an optional sign, and then one digit or more. -/
def readInteger (text : List Char) (maxDigits : Nat) : Option Int := do
  let digits := if text.head? == '+' || text.head? == '-' then text.tail else text
  guard (!digits.isEmpty && digits.length ≤ maxDigits && digits.all Char.isDigit)
  let size : Int := digits.foldl (fun n digit => 10 * n + (digit.toNat - '0'.toNat)) (0 : Nat)
  return if text.head? == '-' then -size else size

/-- The number that a cell of a measure is, if it is one. -/
def readNumber (text : Value) : Option Decimal := do
  guard (text.length ≤ maxNumberLength)
  let (mantissa, suffix) := text.toList.span fun c => c != 'e' && c != 'E'
  let (whole, rest) := mantissa.span (· != '.')
  let fraction := rest.tail
  guard (fraction.all Char.isDigit)
  let units ← readInteger (whole ++ fraction) maxNumberLength
  let exponent ← if suffix.isEmpty then some 0 else readInteger suffix.tail 3
  let decimals : Int := fraction.length - exponent
  return ⟨units * 10 ^ (-decimals).toNat, decimals.toNat⟩

/-- The sum has as many decimals as whichever term has more. -/
def Decimal.add (x y : Decimal) : Decimal :=
  let decimals := max x.decimals y.decimals
  ⟨x.units * 10 ^ (decimals - x.decimals) + y.units * 10 ^ (decimals - y.decimals), decimals⟩

/-- Writes a sum: without an exponent, and without a needless zero in its whole part. -/
def Decimal.write (x : Decimal) : Value :=
  let digits := (toString x.units.natAbs).toList.leftpad (x.decimals + 1) '0'
  let (whole, fraction) := digits.splitAt (digits.length - x.decimals)
  let sign := if x.units < 0 then ['-'] else []
  String.ofList (sign ++ whole ++ if fraction.isEmpty then [] else '.' :: fraction)

/-- What a cell of a measure means. Two cells are *the same* when they mean the same. -/
inductive Meaning where
  /-- An empty cell. -/
  | empty
  /-- A number, whatever its spelling. -/
  | number (value : Rat)
  /-- Any other text. -/
  | text (value : Value)
  deriving DecidableEq, Hashable

/-- The meaning of a cell. -/
def meaning : Option Value → Meaning
  | none => .empty
  | some text =>
    match readNumber text with
    | some x => .number (mkRat x.units (10 ^ x.decimals))
    | none => .text text

end Starmerge
