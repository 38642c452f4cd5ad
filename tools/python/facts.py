"""MergeStar: section 9, with the numbers of section 1.1."""

import re
from decimal import MAX_PREC, Context, Decimal

from dimensions import merge_all_dimensions
from model import Fact, Options, Row, Warehouse, require

NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,3})?")
MAX_NUMBER_LENGTH = 4000
EXACT = Context(prec=MAX_PREC)  # The default context would round sums to 28 digits.


def measure(cell: str) -> Decimal | str:
    """A value that compares equal exactly when two cells are the same."""
    return Decimal(cell) if len(cell) <= MAX_NUMBER_LENGTH and NUMBER.fullmatch(cell) else cell


def roles(fact: Fact) -> dict[tuple[str, str], str]:
    """The key column for each role. Names are never empty, so the three kinds cannot clash."""
    targets = list(fact.links.values())
    links = {(target, column if targets.count(target) > 1 else ""): column
             for column, target in fact.links.items()}
    return links | {("", column): column for column in fact.degenerate}


def fuse_cells(left: str, right: str, policy: str) -> str:
    a, b = measure(left), measure(right)
    if policy == "sum" and isinstance(a, Decimal) and isinstance(b, Decimal):
        total = EXACT.add(a, b)
        plain = format(total if total else total.copy_abs(), "f")
        require(len(plain) <= MAX_NUMBER_LENGTH, "a sum is too long to be a number")
        return plain
    require(a == b or policy != "fail", f"the measures {left} and {right} conflict")
    return right if policy == "right" else left


def fuse_facts(left: Fact, right: Fact, policy: str) -> Fact:
    keys = {column: roles(left)[role] for role, column in roles(right).items()}
    measures = [column for column in right.columns if column not in keys]
    require(set(measures).isdisjoint(keys.values()), "a right measure is named as a left key")
    shared = [column for column in measures if column in left.columns]
    renamed = [{keys.get(column, column): v for column, v in row.items()} for row in right.rows]
    groups: dict[tuple[str, ...], tuple[list[Row], list[Row]]] = {}
    for side, table in enumerate((left.rows, renamed)):
        for row in table:
            key = tuple(row.get(column, "") for column in keys.values())
            groups.setdefault(key, ([], []))[side].append(row)
    rows: list[Row] = []
    for key, (lefts, rights) in groups.items():
        # A unique, complete key identifies a row. Otherwise its measures must as well.
        compared = [] if len(lefts) == len(rights) == 1 and all(key) else shared
        waiting: dict[tuple[Decimal | str, ...], list[Row]] = {}
        for row in reversed(rights):
            waiting.setdefault(tuple(measure(row.get(c, "")) for c in compared), []).append(row)
        for row in lefts:
            partners = waiting.get(tuple(measure(row.get(c, "")) for c in compared))
            other = partners.pop() if partners else {}
            rows.append(other | row | {c: fuse_cells(row[c], other[c], policy)
                                       for c in shared if c in row and c in other})
        rows.extend(row for rest in waiting.values() for row in reversed(rest))
    return left._replace(columns=list(dict.fromkeys(left.columns + measures)), rows=rows,
                         measures=list(dict.fromkeys(left.measures + right.measures)))


def merge_stars(left: Warehouse, right: Warehouse, options: Options) -> Warehouse:
    dimensions = merge_all_dimensions(left.dimensions, right.dimensions, options)

    def fuses(a: Fact, b: Fact) -> bool:
        key = roles(a).keys()
        if key != roles(b).keys():
            return False
        if options.fuse is not None:
            mentions = [(x, y) for x, y in options.fuse if x == a.name or y == b.name]
            return mentions == [(a.name, b.name)]
        if len(left.facts) == len(right.facts) == 1:
            return len(dimensions) == len(left.dimensions) == len(right.dimensions)
        return a.name == b.name or sum(roles(f).keys() == key
                                       for f in left.facts + right.facts) == 2

    facts = []
    for fact in left.facts:
        partner = next((other for other in right.facts if fuses(fact, other)), None)
        facts.append(fuse_facts(fact, partner, options.on_conflict) if partner else fact)
    facts += [other for other in right.facts if not any(fuses(f, other) for f in left.facts)]
    return Warehouse(dimensions, facts)
