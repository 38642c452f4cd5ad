"""Pairs of warehouses that would show any cost that grows faster than the rows."""

import datetime
import json
import random
from collections.abc import Callable, Iterable
from pathlib import Path

Row = list[object]


def write_side(folder: Path, hierarchies: list[list[str]], columns: list[str],
               members: Iterable[Row], facts: Iterable[Row] = ()) -> None:
    folder.mkdir(parents=True)
    for name, header, rows in (("D", columns, members), ("F", ["id", "amount"], facts)):
        with (folder / f"{name}.csv").open("w") as file:
            file.write(",".join(header) + "\n")
            file.writelines(",".join(map(str, row)) + "\n" for row in rows)
    named = [{"name": f"H{i}", "levels": levels} for i, levels in enumerate(hierarchies)]
    (folder / "warehouse.json").write_text(json.dumps({
        "format": 1,
        "name": folder.name,
        "dimensions": [{"name": "D", "id": "id", "table": "D.csv", "hierarchies": named}],
        "facts": [{"name": "F", "table": "F.csv", "measures": ["amount"],
                   "links": [{"column": "id", "dimension": "D"}]}],
    }))


def mostly_completed(pair: Path, rows: int) -> None:
    """The right side knows each city's region and country; the many left rows gain both."""
    cities = rows // 20
    short, long = ["id", "city"], ["id", "city", "region", "country"]
    write_side(pair / "left", [short], short, ([f"k{i}", f"c{i % cities}"] for i in range(rows)))
    write_side(pair / "right", [long], long,
               ([f"j{i}", f"c{i}", f"r{i // 50}", f"n{i // 500}"] for i in range(cities)))


def low_cardinality_join(pair: Path, rows: int) -> None:
    """Discovery joins on a level of 6 values, and the sides share no id."""
    for side, level, width in (("left", "zone", 2), ("right", "half", 6)):
        levels = ["id", "country", level]
        write_side(pair / side, [levels], levels,
                   ([f"{side}{i}", f"n{i % 6}", f"{level}{i % 6 // width}"] for i in range(rows)))


def repeated_fact_key(pair: Path, rows: int) -> None:
    for side, values in (("left", 1000), ("right", 700)):
        write_side(pair / side, [["id"]], ["id"], [[1]], ([1, i % values] for i in range(rows)))


def many_hierarchies(pair: Path, rows: int) -> None:
    """20 a side, which merge two by two."""
    for side, upper, width, first in (("left", "b", 4, 0), ("right", "c", 16, rows // 4)):
        hierarchies = [["id", f"a{h}", f"{upper}{h}"] for h in range(20)]
        columns = ["id"] + [level for levels in hierarchies for level in levels[1:]]
        write_side(pair / side, hierarchies, columns, (
            [i] + [f"v{hash((i, h)) % 997 // w}" for h in range(20) for w in (1, width)]
            for i in range(first, first + rows)))


def many_columns(pair: Path, rows: int) -> None:
    columns = ["id"] + [f"a{c}" for c in range(299)]
    for side, first in (("left", 0), ("right", rows // 4)):
        write_side(pair / side, [columns[:2]], columns, (
            [i] + [f"v{i * (c + 1) % 1009}" for c in range(299)]
            for i in range(first, first + rows)))


def chain_of_donors(pair: Path, rows: int) -> None:
    """Only the first row has a `c`. Each next one shares an `a` or a `b` with the one before."""
    hierarchies, columns = [["id", "a", "c"], ["id", "b", "c"]], ["id", "a", "b", "c"]
    write_side(pair / "left", hierarchies, columns,
               ([i, f"a{i // 2}", f"b{(i + 1) // 2}", ""] for i in range(1, rows)))
    write_side(pair / "right", hierarchies, columns, [[0, "a0", "b0", "c0"]])


def bare_people(pair: Path, rows: int) -> None:
    """Names, mails and dates without a description. Each side numbers its own members."""
    rng = random.Random(1)
    sounds = [a + b for a in "bdfgklmnprstvz" for b in "aeiou"]
    people = []
    for i in range(rows + rows // 4):
        first, last = ("".join(rng.choices(sounds, k=k)) for k in (2, 4))
        born = datetime.date(1950, 1, 1) + datetime.timedelta(rng.randrange(20_000))
        people.append(f"{first.title()} {last.title()},{first}.{last}{i % 1000}@mail.example,"
                      f"{born},Town {i % 2000},Land {i % 40}")
    for side, members in (("left", people[:rows]), ("right", people[:rows // 4 - 1:-1])):
        (pair / side).mkdir(parents=True)
        with (pair / side / "customers.csv").open("w") as file:
            file.write("customer_id,name,mail,born,town,country\n")
            file.writelines(f"{i},{member}\n" for i, member in enumerate(members, 1))


# Each with its full number of rows a side.
SHAPES: dict[str, tuple[Callable[[Path, int], None], int]] = {
    "mostly completed": (mostly_completed, 2_000_000),
    "low-cardinality join": (low_cardinality_join, 1_000_000),
    "one fact key repeated": (repeated_fact_key, 1_000_000),
    "20 hierarchies a side": (many_hierarchies, 200_000),
    "300 columns": (many_columns, 100_000),
    "a chain of donors": (chain_of_donors, 100_000),
    "a bare dimension of people": (bare_people, 1_000_000),
}
