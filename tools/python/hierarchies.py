"""MergeParameters, MergeHierarchies and discovery: sections 3 to 5."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import prod
from typing import NamedTuple

from model import (Dimension, Edge, Levels, Options, closure, grouped, limit_hierarchies,
                   require, steps, values_by)

Pair = tuple[Levels, Levels]


class Candidate(NamedTuple):
    join: str
    lower: str
    upper: str
    side: int  # Of the lower level: 0 is the left.


def merge_parameters(dependencies: set[Edge]) -> list[Levels]:
    reach = closure(dependencies)
    require(all(a != b for a, b in reach), "the dependencies have a cycle")
    direct = grouped(dependencies)
    above = grouped((a, b) for a, b in dependencies if all((c, b) not in reach for c in direct[a]))
    pending: list[Levels] = [(a,) for a in set(direct) - {b for _, b in dependencies}]
    paths: list[Levels] = []
    while pending:
        # Each pending prefix ends in a path of its own, so this stops an explosion early.
        limit_hierarchies(len(paths) + len(pending))
        path = pending.pop()
        if path[-1] in above:
            pending.extend(path + (level,) for level in above[path[-1]])
        else:
            paths.append(path)
    return sorted(paths)


def sub_hierarchies(left: Levels, right: Levels) -> list[Pair]:
    shared = [level for level in left if level in right]
    if not shared or shared != [level for level in right if level in left]:
        return []

    def cut(levels: Levels) -> list[Levels]:
        marks = [levels.index(level) for level in shared] + [len(levels)]
        return [levels[low:high + 1] for low, high in zip(marks, marks[1:])]

    return list(zip(cut(left), cut(right)))


def candidates(pair: Pair) -> Iterator[Candidate]:
    left, right = pair
    for a, b in product(set(left) - set(right), set(right) - set(left)):
        yield Candidate(left[0], a, b, 0)
        yield Candidate(left[0], b, a, 1)


def discover(sides: tuple[Dimension, Dimension], options: Options) -> set[Candidate]:
    """The candidates that section 5 keeps."""
    @cache
    def values(side: int, a: str, b: str) -> dict[str, set[str]]:
        return values_by(sides[side].rows.values(), a, b)

    def holds(candidate: Candidate) -> bool:
        join, a, b, side = candidate
        lowers, uppers = values(side, join, a), values(1 - side, join, b)
        keys = lowers.keys() & uppers.keys()
        if not keys or (a, b) in options.never_below or any(len(uppers[k]) > 1 for k in keys):
            return False
        pairs = {(v, w) for k in keys for v in lowers[k] for w in uppers[k]}
        support = max(0, len(keys) - len(grouped(pairs)))
        pairs.update((v, w) for own in (0, 1) for v, ws in values(own, a, b).items() for w in ws)
        return support >= options.min_support and len(grouped(pairs)) == len(pairs)

    left, right = (side.hierarchies for side in sides)
    pairs = {pair for h1, h2 in product(left, right) for pair in sub_hierarchies(h1, h2)}
    found = set(filter(holds, {each for pair in pairs for each in candidates(pair)}))
    reach = closure(steps(left | right) | {(each.lower, each.upper) for each in found})

    def leads(x: str, y: str) -> bool:
        return x == y or (x, y) in reach

    return {each for each in found if not leads(each.upper, each.lower) and not any(
        leads(x, each.lower) and leads(each.upper, y) for x, y in options.never_below)}


def pair_paths(pair: Pair, kept: set[Candidate]) -> list[Levels]:
    for outer, inner in (pair, pair[::-1]):
        if set(inner) <= set(outer):
            return [outer]
    found = {(each.lower, each.upper) for each in candidates(pair) if each in kept}
    return merge_parameters(steps(pair) | found)


def merge_hierarchies(left: Levels, right: Levels, kept: set[Candidate]) -> list[list[Levels]]:
    """The results for the left, and those for the right."""
    pairs = sub_hierarchies(left, right)
    if not pairs:
        return [[], []]
    choices = [pair_paths(pair, kept) for pair in pairs]
    limit_hierarchies(prod(map(len, choices)))
    tails = [tuple(level for path in paths for level in path[1:]) for paths in product(*choices)]
    first = pairs[0][0][0]
    return [[own[:own.index(first) + 1] + tail for tail in tails] for own in (left, right)]
