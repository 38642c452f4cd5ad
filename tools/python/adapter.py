"""Answers the requests of docs/conformance.md by following docs/specification.md."""

import json
import math
import sys
from typing import Any

from dimensions import merge_dimensions
from documents import Json, fields, read_warehouse, typed, write_warehouse
from facts import merge_stars
from hierarchies import discover, merge_hierarchies, merge_parameters
from model import Edge, Options, Refused, Warehouse, require

EXIT_CODES = {"refused": 2, "skipped": 4}
OPERATIONS = ("merge_stars", "merge_dimensions", "merge_hierarchies", "merge_parameters")


class NotOffered(Exception):
    """The request asks for an unknown operation or option."""


def unique_keys(pairs: list[tuple[str, Any]]) -> Json:
    require(len(dict(pairs)) == len(pairs), "a key is repeated")
    return dict(pairs)


def read_edges(value: Any) -> set[Edge]:
    require(all(len(typed(pair, list)) == 2 for pair in typed(value, list)), "expected pairs")
    return {(typed(a, str), typed(b, str)) for a, b in value}


def read_quorum(value: Any) -> tuple[str, str, float]:
    require(len(typed(value, list)) == 3, "expected two attributes and a count")
    least = math.inf if value[2] is None else typed(value[2], int)
    require(least >= 0, "a count of donors is negative")
    return typed(value[0], str), typed(value[1], str), least


def read_options(value: Any) -> Options:
    if unknown := typed(value, dict).keys() - Options._fields:
        raise NotOffered(f"unknown options: {sorted(unknown)}")
    options = Options(value.get("on_conflict", "left"), typed(value.get("min_support", 0), int),
                      typed(value.get("keep_hierarchies", False), bool),
                      read_edges(value.get("never_below", [])),
                      [read_quorum(each) for each in typed(value.get("min_donors", []), list)],
                      read_edges(value.get("within", [])), typed(value.get("ragged", False), bool),
                      read_edges(value["fuse"]) if "fuse" in value else None)
    require(options.on_conflict in ("left", "right", "sum", "fail"), "unknown on_conflict")
    require(options.min_support >= 0, "min_support is negative")
    return options


def answer(request: Any) -> Json:
    operation = typed(typed(request, dict).get("operation", "merge_stars"), str)
    if operation not in OPERATIONS:
        raise NotOffered(f"unknown operation: {operation}")
    inputs = "dependencies" if operation == "merge_parameters" else "left right"
    fields(request, f"format {inputs}", "operation options")
    require(typed(request["format"], int) == 1, "unknown format version")
    options = read_options(request.get("options", {}))
    if operation == "merge_parameters":
        return {"hierarchies": merge_parameters(read_edges(request["dependencies"]))}
    left, right = read_warehouse(request["left"]), read_warehouse(request["right"])
    if operation == "merge_stars":
        return write_warehouse(merge_stars(left, right, options))
    require(len(left.dimensions) == len(right.dimensions) == 1, "expected one dimension a side")
    d1, d2 = left.dimensions + right.dimensions
    if operation == "merge_dimensions":
        return write_warehouse(Warehouse(merge_dimensions(d1, d2, options), []))
    require(len(d1.hierarchies) == len(d2.hierarchies) == 1, "expected one hierarchy a side")
    (h1,), (h2,) = d1.hierarchies, d2.hierarchies
    return dict(zip(("left", "right"), merge_hierarchies(h1, h2, discover((d1, d2), options))))


def reply_to(request: bytes) -> Json:
    try:
        return answer(json.loads(request.decode(), object_pairs_hook=unique_keys))
    except NotOffered as error:
        return {"skipped": str(error)}
    except (Refused, json.JSONDecodeError, UnicodeError, RecursionError) as error:
        return {"refused": str(error)}


def main() -> int:
    # Bytes in and ASCII out, because the locale must not choose the encoding.
    if sys.argv[1:] == ["--long-lived"]:
        for line in sys.stdin.buffer:
            print(json.dumps(reply_to(line)), flush=True)
        return 0
    reply = reply_to(sys.stdin.buffer.read())
    for outcome, code in EXIT_CODES.items():
        if outcome in reply:
            print(reply[outcome], file=sys.stderr)
            return code
    print(json.dumps(reply))
    return 0


if __name__ == "__main__":
    sys.exit(main())
