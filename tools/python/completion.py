"""CompleteEmpty: section 7."""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import combinations

from model import Dimension, Levels, Options, Row, closure, grouped, steps, values_by

Offer = tuple[str, Row]  # A row's id, and the values for its gaps.
Lookup = Callable[[str, Levels], dict[str, Row]]


def donor_lookup(donors: list[Row], options: Options) -> Lookup:
    @cache
    def lookup(level: str, gaps: Levels) -> dict[str, Row]:
        parents = [parent for child, parent in options.within if child == level]
        seen = [values_by(donors, level, upper) for upper in [*gaps, *parents]]
        quorums = [(Counter(row[a] for row in donors if a in row and b in row), least)
                   for a, b, least in options.min_donors if a == level and b in gaps]
        return {row[level]: {gap: row[gap] for gap in gaps} for row in donors
                if level in row and all(gap in row for gap in gaps)
                and all(len(values.get(row[level], ())) < 2 for values in seen)
                and all(counts[row[level]] >= least for counts, least in quorums)}

    return lookup


def make_offers(dimension: Dimension, lookup: Lookup) -> list[Offer]:
    offers: list[Offer] = []
    for chain in [*dimension.merged, *dimension.ties]:
        for key, row in dimension.rows.items():
            gaps = tuple(level for level in chain if level not in row)
            for level in chain[:chain.index(gaps[0])] if gaps else ():
                if cells := lookup(level, gaps).get(row[level]):
                    offers.append((key, cells))
    return offers


def cancel(offers: list[Offer]) -> list[Offer]:
    proposed = grouped((key, cell) for key, cells in offers for cell in cells.items())
    values = {key: grouped(cells) for key, cells in proposed.items()}
    return [(key, cells) for key, cells in offers
            if all(len(values[key][column]) == 1 for column in cells)]


def withdraw(dimension: Dimension, offers: list[Offer]) -> list[Offer]:
    trial = dimension.copy().rows
    for key, cells in offers:
        trial[key].update(cells)
    blamed: set[tuple[str, str]] = set()
    for a, b in closure(steps(dimension.hierarchies) | dimension.ties):
        before = values_by(dimension.rows.values(), a, b)
        after = values_by(trial.values(), a, b)
        for key, row in trial.items():
            if a in row and b in row and len(after[row[a]]) > 1:
                known = before.get(row[a], set())
                if len(known) < 2 and row[b] not in known:
                    blamed.update([(key, a), (key, b)])
    return [(key, cells) for key, cells in offers
            if all((key, column) not in blamed for column in cells)]


def complete(dimensions: list[Dimension], options: Options) -> None:
    while True:
        donors = [row for each in dimensions for row in each.rows.values()]
        lookup = donor_lookup(donors, options)
        # Nothing is written until all is decided, so the tables serve as their own snapshot.
        writes = [(each.rows[key], cells) for each in dimensions
                  for key, cells in withdraw(each, cancel(make_offers(each, lookup)))]
        if not writes:
            return
        for row, cells in writes:
            row.update(cells)


def complete_ragged(dimensions: list[Dimension], options: Options) -> None:
    if options.ragged:
        # The copies share their rows with the dimensions.
        complete([each._replace(merged={pair for levels in each.merged
                                        for pair in combinations(levels, 2)})
                  for each in dimensions], options)
