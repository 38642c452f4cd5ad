"""The terms of section 1, and the graph walks that every algorithm needs."""

from collections.abc import Iterable
from typing import NamedTuple, TypeVar

T = TypeVar("T")
Row = dict[str, str]  # An empty cell is an absent key, so gaining a column costs nothing.
Levels = tuple[str, ...]
Edge = tuple[str, str]
MAX_HIERARCHIES = 2000


class Refused(Exception):
    """The input has no merge."""


class Options(NamedTuple):
    on_conflict: str
    min_support: int
    keep_hierarchies: bool
    never_below: set[Edge]
    min_donors: list[tuple[str, str, float]]
    within: set[Edge]
    ragged: bool
    fuse: set[Edge] | None


class Dimension(NamedTuple):
    name: str
    id: str
    columns: set[str]
    rows: dict[str, Row]
    hierarchies: set[Levels]
    merged: set[Levels]
    ties: set[Edge]

    def copy(self) -> "Dimension":
        rows = {key: dict(row) for key, row in self.rows.items()}
        return Dimension(self.name, self.id, set(self.columns), rows,
                         set(self.hierarchies), set(self.merged), set(self.ties))

    def adopt_schema(self, other: "Dimension") -> None:
        self.columns.update(other.columns)
        self.hierarchies.update(other.hierarchies)
        self.merged.update(other.merged)
        self.ties.update(other.ties)
        limit_hierarchies(len(self.hierarchies))


class Fact(NamedTuple):
    name: str
    columns: list[str]
    rows: list[Row]
    links: dict[str, str]  # Column to dimension id: unlike a name, the id survives the merge.
    degenerate: list[str]
    measures: list[str]


class Warehouse(NamedTuple):
    dimensions: list[Dimension]
    facts: list[Fact]


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Refused(reason)


def limit_hierarchies(count: int) -> None:
    require(count <= MAX_HIERARCHIES, "a dimension has too many hierarchies")


def steps(hierarchies: Iterable[Levels]) -> set[Edge]:
    return {step for levels in hierarchies for step in zip(levels, levels[1:])}


def grouped(pairs: Iterable[tuple[str, T]]) -> dict[str, set[T]]:
    groups: dict[str, set[T]] = {}
    for key, value in pairs:
        groups.setdefault(key, set()).add(value)
    return groups


def values_by(rows: Iterable[Row], a: str, b: str) -> dict[str, set[str]]:
    return grouped((row[a], row[b]) for row in rows if a in row and b in row)


def closure(edges: Iterable[Edge]) -> set[Edge]:
    """Every (a, b) with a path of at least one edge from a to b."""
    successors = grouped(edges)
    reached: set[Edge] = set()
    for start in successors:
        pending = [start]
        while pending:
            for node in successors.get(pending.pop(), ()):
                if (start, node) not in reached:
                    reached.add((start, node))
                    pending.append(node)
    return reached
