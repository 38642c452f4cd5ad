"""Rewrites formatted C++ so that it holds many single changes, of which `mutant(n)` picks one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from slips import SLIPS

OTHER_COMPARISON = {"==": "!=", "!=": "==", "<": "<=", "<=": "<", ">": ">=", ">=": ">"}
SIDES = [("left", "right"), ("h1", "h2")]
LOOP_CAPS = (1, 2, 3, 4)
FORGETTABLE_OPTIONS = ("min_support", "never_below", "min_donors", "within")
# What ends an operand of `&&`, `||` or a comparison, unless it stands in brackets.
BOUNDARY = re.compile(r"&&\s|\|\|\s|\s[?:]\s|[,;]|\s[-+|]?=\s|\breturn\b")
STATEMENT = re.compile(
    r"^ +((?!return|throw|using)(?:std::[\w:]+\(|\w+(?:[.(\[]| [-+|]?= )))", re.M
)


@dataclass(frozen=True)
class Change:
    """Puts `before` and `after` around a span. In the first, `#` is the switch, `@` its number."""

    start: int
    end: int
    before: str
    after: str
    words: str


def blanked(source: str) -> str:
    """The source with spaces for comments, literals and directives, so that they match nothing."""
    noise = re.compile(r'//.*|"(?:\\.|[^"\\])*"|^#.*', re.M)
    return noise.sub(lambda found: " " * len(found[0]), source)


def closing(code: str, opening: int) -> int:
    depth = 0
    for at in range(opening, len(code)):
        depth += (code[at] in "([{") - (code[at] in ")]}")
        if depth == 0:
            return at
    raise ValueError("a bracket is not closed")


def operand(code: str, at: int) -> tuple[int, int]:
    """The span of the innermost operand of `&&` or `||` that holds this position."""
    start = end = at
    while code[end] not in ")]}" and not BOUNDARY.match(code, end):
        end = closing(code, end) + 1 if code[end] in "([{" else end + 1
    depth = 0
    while depth > 0 or not (code[start - 1] in "([{" or ends_with_boundary(code, start)):
        start -= 1
        depth += (code[start] in ")]}") - (code[start] in "([{")
    text = code[start:end]
    return end - len(text.lstrip()), start + len(text.rstrip())


def ends_with_boundary(code: str, end: int) -> bool:
    found = (BOUNDARY.match(code, start) for start in range(end - 6, end))
    return any(one and one.end() == end for one in found)


def forced(start: int, end: int, value: str) -> Change:
    return Change(start, end, f"(# ? {value} : bool(", "))", f"is {value}")


def conditions(code: str) -> Iterator[Change]:
    for found in re.finditer(r"\bif \(", code):
        end = closing(code, found.end() - 1)
        start = max(found.end(), code.rfind(";", found.end(), end) + 2)
        if declaration := re.match(r"const [\w:<>]+\* \w+ = ", code[start:end]):
            yield Change(start + declaration.end(), end, "(# ? nullptr : ", ")", "is null")
        else:
            yield forced(start, end, "true")
            yield forced(start, end, "false")


def operands(code: str) -> Iterator[Change]:
    for found in re.finditer(r" (&&|\|\|)\s+", code):
        for at in (found.start(), found.end()):
            yield forced(*operand(code, at), "true" if found[1] == "&&" else "false")


def comparisons(code: str) -> Iterator[Change]:
    for found in re.finditer(r" (==|!=|<=|>=|<|>)\s", code):
        start, end = operand(code, found.start())
        other = OTHER_COMPARISON[found[1]]
        changed = f"{code[start:found.start()]} {other} {code[found.end():end]}"
        yield Change(start, end, f"(# ? {changed} : ", ")", f"has {other}")


def statements(code: str) -> Iterator[Change]:
    for found in STATEMENT.finditer(code):
        start = end = found.start(1)
        while code[end] not in ";}":
            end = closing(code, end) + 1 if code[end] in "([{" else end + 1
        declares = re.match(r"[A-Z]|\w+\([^()]*\)\s+\w", code[start:end])
        follows_statement = code[:start].rstrip()[-1] in ";{}"
        if follows_statement and code[end] == ";" and not declares:
            yield Change(start, end + 1, "if (!#) { ", " }", "is left out")


def constants(code: str) -> Iterator[Change]:
    for found in re.finditer(r" [-+] (1)\b", code):
        yield Change(*found.span(1), "(# ? 0 : ", ")", "is 0")


def sides(code: str) -> Iterator[Change]:
    """Takes the one for the other, where a function has two parameters of one type."""
    for one, other in SIDES:
        for found in re.finditer(rf"(const \S+) {one},\s+\1 {other}\b[^{{;]*\{{", code):
            body = found.end() - 1
            for use in re.compile(rf"(?<![.:\w])({one}|{other})\b").finditer(
                code, body, closing(code, body)
            ):
                swapped = other if use[1] == one else one
                yield Change(*use.span(), f"(# ? {swapped} : ", ")", f"is {swapped}")


def loops(code: str) -> Iterator[Change]:
    """Ends a loop early, as does code that was tried on small schemas only."""
    for found in re.finditer(r"\bfor \(", code):
        end = closing(code, found.end() - 1)
        head = code[found.end():end]
        over = re.search(r" :\s+(?=[^{\s])", head)
        counted = re.search(r" = 0; ((\w+) < [^;]+);", head)
        for most in LOOP_CAPS:
            words = f"ends after {most}"
            if over:
                yield Change(found.end() + over.end(), end, f"capped(@, {most}, ", ")", words)
            elif counted:
                start, stop = (found.end() + at for at in counted.span(1))
                yield Change(start, stop, f"({counted[2]} == {most} && # ? false : ", ")", words)


def accumulations(code: str) -> Iterator[Change]:
    for found in re.finditer(r"(\w+) \|= [^;]+", code):
        yield Change(*found.span(), f"({found[1]} &= !#, ", ")", "has = for |=")


def options(code: str) -> Iterator[Change]:
    """Forgets one option in one of the places that the options are passed to."""
    for found in re.finditer(r"(?<=, )options_?(?=[,)])", code):
        for name in FORGETTABLE_OPTIONS:
            before = f"forgetting<&Options::{name}>(@, "
            yield Change(*found.span(), before, ")", f"lacks {name}")


def slips(name: str, code: str) -> Iterator[Change]:
    for old, new in ((old, new) for file, old, new in SLIPS if file == name):
        if old not in code:
            raise ValueError(f"algorithms/{name} no longer has `{old}`. Mend slips.py")
        for found in re.finditer(re.escape(old), code):
            yield Change(*found.span(), f"(# ? ({new}) : ", ")", f"is `{new[:150]}`")


def changes_in(name: str, source: str) -> list[Change]:
    code = blanked(source)
    kinds = (conditions, operands, comparisons, statements, constants, sides, loops,
             accumulations, options)
    found = {change for kind in kinds for change in kind(code)} | set(slips(name, code))
    return sorted(found, key=lambda change: (change.start, -change.end, change.words))


def with_changes(source: str, changes: list[Change], first_number: int) -> str:
    """`changes` must be in the order of `changes_in`, outer ones first."""
    inserts = []
    for number, change in enumerate(changes, first_number):
        before = change.before.replace("#", "mutant(@)").replace("@", str(number))
        inserts.append((change.start, number, before))
        inserts.append((change.end, -number, change.after))
    for at, _, text in sorted(inserts, reverse=True):
        source = source[:at] + text + source[at:]
    return source


def write_if_changed(path: Path, content: bytes) -> None:
    if not path.exists() or path.read_bytes() != content:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def mutated_algorithms(root: Path, scratch: Path) -> dict[int, str]:
    """Writes a copy of algorithms/ that holds every mutant, and describes each by its number."""
    described: dict[int, str] = {}
    for path in sorted((root / "algorithms").rglob("*.?pp")):
        name, source = str(path.relative_to(root / "algorithms")), path.read_text()
        changes = [] if name == "detail/instances.hpp" else changes_in(name, source)
        mutated = with_changes(source, changes, len(described) + 1)
        header = '#include <ranges>\n#include "proptests/corpus/mutant.hpp"\n'
        write_if_changed(scratch / "algorithms" / name, (header + mutated).encode())
        for change in changes:
            line = source.count("\n", 0, change.start) + 1
            text = " ".join(source[change.start:change.end].split())
            described[len(described) + 1] = f"{name}:{line}: `{text[:70]}` {change.words}"
    return described
