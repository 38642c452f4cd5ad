"""MergeDimensions and MergeAllDimensions: sections 6 and 8."""

from itertools import combinations, product

from completion import complete, complete_ragged
from hierarchies import discover, merge_hierarchies
from model import Dimension, Levels, Options, Row, closure, grouped, limit_hierarchies
from model import require, steps


def merge_schemas(left: Dimension, right: Dimension, options: Options) -> list[Dimension]:
    """Copies of both dimensions, with what each gains."""
    kept = discover((left, right), options)
    reach = closure(steps(left.hierarchies | right.hierarchies))
    circular = {(a, b) for a, b in reach if (b, a) in reach}
    grown = [left.copy(), right.copy()]
    for h1, h2 in product(left.hierarchies, right.hierarchies):
        overlap = (set(h1) & set(h2)) - ({left.id} & {right.id})
        for own, other, results in zip(grown, (right, left), merge_hierarchies(h1, h2, kept)):
            for levels in results:
                if not circular.isdisjoint(combinations(levels, 2)):
                    continue
                own.hierarchies.add(levels)
                if overlap or levels not in (h1, h2):
                    own.merged.add(levels)
                ties = {(a, w) for a, w in other.ties if a in levels and w != own.id}
                own.ties.update(ties)
                own.columns.update(levels, (w for _, w in ties))
            limit_hierarchies(len(own.hierarchies))
    return grown


def fuse(left: Dimension, right: Dimension, options: Options) -> Dimension:
    inner = {step for step in steps(left.hierarchies | right.hierarchies) if left.id not in step}
    branches = grouped(closure(inner | {(b, a) for a, b in inner} | left.ties | right.ties))
    fused = left.copy()
    fused.adopt_schema(right)
    for key, row in right.rows.items():
        winner, loser = left.rows.get(key, {}), row
        if options.on_conflict == "right":
            winner, loser = loser, winner
        conflicts = {column for column in winner.keys() & loser if winner[column] != loser[column]}
        require(not conflicts or options.on_conflict != "fail", f"the rows of {key} conflict")
        lost = conflicts.union(*(branches.get(column, ()) for column in conflicts))
        fused.rows[key] = {c: value for c, value in loser.items() if c not in lost} | winner
    return fused


def merge_dimensions(left: Dimension, right: Dimension, options: Options) -> list[Dimension]:
    result = merge_schemas(left, right, options)
    if left.id == right.id:
        fused = fuse(left, right, options)
        for grown in result:
            fused.adopt_schema(grown)
        result = [fused]
    complete(result, options)
    return result


def enrich(given: Dimension, meetings: list[Dimension]) -> Dimension:
    enriched = given.copy()
    for meeting in meetings:
        enriched.adopt_schema(meeting)
    for key, row in enriched.rows.items():
        cells = grouped(cell for meeting in meetings for cell in meeting.rows[key].items())
        row.update({column: values.pop() for column, values in cells.items() if len(values) == 1})
    return enriched


def is_on(row: Row, levels: Levels) -> bool:
    return all(level in row for level in levels)


def drop_unused(dimension: Dimension, inputs: list[Dimension]) -> None:
    rows = dimension.rows.values()
    gained = dimension.hierarchies.difference(*(each.hierarchies for each in inputs))
    unused = {levels for levels in gained if not any(is_on(row, levels) for row in rows)}
    dimension.hierarchies.difference_update(unused)
    dimension.merged.difference_update(unused)
    empty = dimension.columns.difference(*(each.columns for each in inputs), *rows)
    dimension.columns.difference_update(empty)
    dimension.ties.difference_update([tie for tie in dimension.ties if empty & set(tie)])


def drop_contained(dimension: Dimension, inputs: list[Dimension]) -> None:
    for original in {levels for each in inputs for levels in each.hierarchies}:
        containers = [levels for levels in dimension.merged if levels != original
                      and tuple(level for level in levels if level in original) == original]
        if containers and all(any(is_on(row, levels) for levels in containers)
                              for row in dimension.rows.values() if is_on(row, original)):
            # It stays in `merged`, so that no removal affects the decision on another.
            dimension.hierarchies.remove(original)


def merge_all_dimensions(lefts: list[Dimension], rights: list[Dimension],
                         options: Options) -> list[Dimension]:
    sides = [(given, list[Dimension]()) for given in lefts + rights]
    for (left, left_met), (right, right_met) in product(sides[:len(lefts)], sides[len(lefts):]):
        levels = [set[str]().union(*each.hierarchies) for each in (left, right)]
        if left.id != right.id and levels[0] & levels[1]:
            met = merge_dimensions(left, right, options)
            left_met.append(met[0])
            right_met.append(met[1])
    inputs: dict[str, list[Dimension]] = {}
    enriched: dict[str, list[Dimension]] = {}
    for given, meetings in sides:
        inputs.setdefault(given.id, []).append(given)
        enriched.setdefault(given.id, []).append(enrich(given, meetings))
    require(len(inputs) < len(sides), "no dimensions pair")
    result = []
    for key, (first, *partner) in inputs.items():
        forms = enriched[key]
        dimension = fuse(first, partner[0], options) if partner else first.copy()
        for form in merge_schemas(forms[0], forms[1], options) if partner else forms:
            dimension.adopt_schema(form)
        result.append(dimension)
    complete(result, options)
    if not options.keep_hierarchies:
        for dimension in result:
            drop_unused(dimension, inputs[dimension.id])
        complete(result, options)
    complete_ragged(result, options)
    if not options.keep_hierarchies:
        for dimension in result:
            drop_contained(dimension, inputs[dimension.id])
    return result
