"""Faults that no rule of mutants.py makes: a cache that outlives its key, or a part of a whole.

Each is a file of algorithms/, an expression in it, and what takes that expression's place.
"""

SLIPS = [
    # The cached join forgets its side, its join level or its upper level.
    ("discover.hpp", "needed != join", "needed.second != join.second"),
    ("discover.hpp", "needed != join",
     "needed.first != join.first || needed.second.upper != join.second.upper"),
    ("discover.hpp", "needed != join",
     "needed.first != join.first || needed.second.lower != join.second.lower"),
    # A route is known by its two ends, or by its first two levels.
    ("detail/agenda.hpp", "routes_.find(from)",
     "std::ranges::find_if(routes_, [&](auto& r) { return r.first.front() == from.front() && "
     "r.first.back() == from.back(); })"),
    ("detail/agenda.hpp", "routes_.find(from)",
     "std::ranges::find_if(routes_, [&](auto& r) { return r.first.size() == from.size() && "
     "std::ranges::equal(r.first | std::views::take(2), from | std::views::take(2)); })"),
    # `ragged` pairs a level only with the next two, or the next three.
    *[("complete_empty.hpp", "draft.merged.insert(Levels{a, b})",
       f"std::ranges::find(levels, b) - std::ranges::find(levels, a) > {most} ? "
       "std::pair(draft.merged.end(), false) : draft.merged.insert(Levels{a, b})")
      for most in (2, 3)],
    # Steps are declared by only the first two hierarchies of a side, or the first three.
    *[(name, f"steps_of({side}.hierarchies)",
       f"steps_of(std::vector<Hierarchy>({side}.hierarchies.begin(), std::ranges::next("
       f"{side}.hierarchies.begin(), {most}, {side}.hierarchies.end())))")
      for name in ("merge_dimensions.hpp", "fuse.hpp") for side in ("left", "right")
      for most in (2, 3)],
    # A path is taken for a step.
    ("merge_dimensions.hpp", "closure(declared)", "declared"),
    ("discover.hpp", "closure(steps)", "steps"),
    ("complete_empty.hpp", "roll_ups(dimension)",
     "united(steps_of(dimension.hierarchies), dimension.weak)"),
    ("complete_empty.hpp", "roll_ups(dimension)", "closure(steps_of(dimension.hierarchies))"),
    # Chains that go are noticed only one at a time.
    ("merge_all_dimensions.hpp", "draft.merged.size() + draft.weak.size() < chains",
     "draft.merged.size() + draft.weak.size() + 1 == chains"),
]
