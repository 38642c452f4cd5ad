"""Warehouses to and from JSON, with the checks of section 2."""

from collections.abc import Iterable
from itertools import chain, count
from typing import Any

from model import Dimension, Fact, Row, Warehouse, grouped, limit_hierarchies, require

Json = dict[str, Any]
MAX_TABLES = 1000
MAX_COLUMNS = 10_000


def typed(value: Any, kind: type) -> Any:
    require(type(value) is kind, f"expected a {kind.__name__}, not {value!r:.60}")
    return value


def fields(value: Any, required: str, optional: str = "") -> Json:
    document: Json = typed(value, dict)
    wrong = (document.keys() - optional.split()) ^ set(required.split())
    require(not wrong, f"missing or unknown keys: {sorted(wrong)}")
    return document


def names(value: Any) -> list[str]:
    found = [typed(name, str) for name in typed(value, list)]
    require(all(found) and len(set(found)) == len(found), f"empty or repeated names: {found}")
    return found


def read_table(value: Any) -> tuple[list[str], list[Row]]:
    columns = names(fields(value, "columns rows")["columns"])
    require(len(columns) <= MAX_COLUMNS, "a table has too many columns")
    rows = []
    for cells in typed(value["rows"], list):
        require(len(typed(cells, list)) == len(columns), "a row needs one cell for each column")
        rows.append({c: typed(v, str) for c, v in zip(columns, cells) if v not in (None, "")})
    return columns, rows


def read_dimension(value: Any) -> Dimension:
    key = fields(value, "name id table", "hierarchies weak")["id"]
    columns, table = read_table(value["table"])
    require(key in columns, "the id is not a column")
    rows: dict[str, Row] = {}
    for row in table:
        require(key in row and rows.setdefault(row[key], row) == row, "an empty or repeated id")
    hierarchies = set()
    for hierarchy in typed(value.get("hierarchies", []), list):
        levels = names(fields(hierarchy, "levels", "name")["levels"])
        typed(hierarchy.get("name", ""), str)
        require(levels[:1] == [key] and set(levels) <= set(columns), f"bad hierarchy {levels}")
        hierarchies.add(tuple(levels))
    limit_hierarchies(len(hierarchies))
    ties = {(a, typed(w, str)) for a, weak in typed(value.get("weak", {}), dict).items()
            for w in typed(weak, list)}
    require(all(a in columns and w in columns and w not in (a, key) for a, w in ties), "bad tie")
    return Dimension(typed(value["name"], str), key, set(columns), rows, hierarchies, set(), ties)


def read_fact(value: Any, ids: dict[str, str]) -> Fact:
    columns, rows = read_table(fields(value, "name table", "links degenerate measures")["table"])
    links = [fields(link, "column dimension") for link in typed(value.get("links", []), list)]
    require(all(typed(link["dimension"], str) in ids for link in links), "a link leads nowhere")
    degenerate, measures = names(value.get("degenerate", [])), names(value.get("measures", []))
    require(links or degenerate, "a fact has no key")
    named = names([link["column"] for link in links] + degenerate + measures)
    require(set(named) <= set(columns), "a fact names a column that it lacks")
    targets = {link["column"]: ids[link["dimension"]] for link in links}
    return Fact(value["name"], columns, rows, targets, degenerate, measures)


def read_warehouse(value: Any) -> Warehouse:
    fields(value, "format dimensions", "name facts written_by cells")
    require(typed(value["format"], int) == 1, "unknown format version")
    typed(value.get("name", ""), str)
    dimensions = [read_dimension(each) for each in typed(value["dimensions"], list)]
    names([each.name for each in dimensions])
    names([each.id for each in dimensions])
    ids = {each.name: each.id for each in dimensions}
    facts = [read_fact(each, ids) for each in typed(value.get("facts", []), list)]
    names([each.name for each in facts])
    require(len(dimensions) + len(facts) <= MAX_TABLES, "a warehouse has too many tables")
    return Warehouse(dimensions, facts)


def write_table(columns: list[str], rows: Iterable[Row]) -> Json:
    return {"columns": columns, "rows": [[row.get(c) for c in columns] for row in rows]}


def distinct(wanted: Iterable[str]) -> list[str]:
    taken: list[str] = []
    for name in wanted:
        choices = chain([name], (f"{name}_{n}" for n in count(2)))
        taken.append(next(choice for choice in choices if choice not in taken))
    return taken


def write_warehouse(warehouse: Warehouse) -> Json:
    dimensions, facts = warehouse
    name_of = dict(zip((d.id for d in dimensions), distinct(d.name for d in dimensions)))
    return {
        "format": 1,
        "dimensions": [{
            "name": name_of[d.id], "id": d.id,
            "table": write_table(sorted(d.columns), d.rows.values()),
            "hierarchies": [{"name": f"H{n}", "levels": levels}
                            for n, levels in enumerate(sorted(d.hierarchies), 1)],
            "weak": {a: sorted(weak) for a, weak in grouped(sorted(d.ties)).items()},
        } for d in dimensions],
        "facts": [{
            "name": name, "table": write_table(f.columns, f.rows),
            "links": [{"column": c, "dimension": name_of[key]} for c, key in f.links.items()],
            "degenerate": f.degenerate, "measures": f.measures,
        } for name, f in zip(distinct(f.name for f in facts), facts)],
    }
