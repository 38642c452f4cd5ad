#!/usr/bin/env python3
"""Runs the commands in the `console` blocks of the README and docs/, and compares what they print.

A command follows `$ `, and goes on after a backslash. A line `…` stands for any lines, and times
are not compared. Each page gets an empty folder that looks like the checkout after a build.
"""

import argparse
import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[3]
BLOCK = re.compile(r"(?<=^```console\n).*?(?=^```$)", re.MULTILINE | re.DOTALL)
EXAMPLE = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
NEEDS_ENGINE = re.compile("--engine|starmerge install")
GAP = "…\n"


def parts_of(shown: str) -> list[str]:
    return re.split(f"(?m)^{GAP}", shown)


def fits(shown: str, printed: str) -> bool:
    shown, printed = (re.sub(r"\b[\d.]+ m?s\b", "TIME", text) for text in (shown, printed))
    return re.fullmatch(r"(?:.*\n)*".join(map(re.escape, parts_of(shown))), printed) is not None


def rewritten(shown: str, printed: str) -> str:
    """What was printed, cut down to the lines that are most like those between the gaps."""
    parts, lines = parts_of(shown), printed.splitlines(keepends=True)
    if len(parts) == 1:
        return printed
    kept = []
    for place, part in enumerate(parts):
        size = part.count("\n")
        last = max(0, len(lines) - size)
        starts = [0] if place == 0 else [last] if place == len(parts) - 1 else range(last + 1)
        start = max(starts, key=lambda at: likeness(part, "".join(lines[at:at + size])))
        kept.append("".join(lines[start:start + size]))
        lines = lines[start + size:]
    return GAP.join(kept)


def likeness(one: str, other: str) -> float:
    return difflib.SequenceMatcher(None, one.split(), other.split()).ratio()


class Shell:
    """Runs one page's commands in turn."""

    def __init__(self, folder: Path, build: Path) -> None:
        (folder / "build").mkdir()
        for name in "docs", "fixtures", "tools":
            (folder / name).symlink_to(CHECKOUT / name)
        (folder / "build" / "starmerge").symlink_to(build / "starmerge")
        self.folder = folder
        self.environment = os.environ | {"PATH": f"{folder / 'build'}:{os.environ['PATH']}"}
        self.status = 0

    def updated(self, example: re.Match[str]) -> str:
        command, shown = example.groups()
        done = subprocess.run(
            ["bash", "-c", f"(exit {self.status}); {command}"], cwd=self.folder,
            env=self.environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, encoding="utf-8", check=False)
        self.status = done.returncode
        # The program names its own fixtures by where it was built.
        printed = re.sub(r"(?<= )/\S*/fixtures/", "fixtures/", done.stdout)
        return f"$ {command}\n{shown if fits(shown, printed) else rewritten(shown, printed)}"


def updated_page(text: str, build: Path, has_engines: bool) -> str:
    with tempfile.TemporaryDirectory() as folder:
        shell = Shell(Path(folder), build)
        return BLOCK.sub(lambda block: block[0] if NEEDS_ENGINE.search(block[0]) and not has_engines
                         else EXAMPLE.sub(shell.updated, block[0]), text)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the folder with starmerge and properties_tests")
    parser.add_argument("pages", type=Path, nargs="*", help="default: the README and docs/*.md")
    parser.add_argument("--engines", action="store_true", help="also run blocks that need one")
    parser.add_argument("--rewrite", action="store_true", help="put the new output in the pages")
    arguments = parser.parse_args()
    examples = stale = 0
    for page in arguments.pages or [CHECKOUT / "README.md", *sorted(CHECKOUT.glob("docs/*.md"))]:
        old = page.read_text(encoding="utf-8")
        examples += len(BLOCK.findall(old))
        new = updated_page(old, arguments.build.resolve(), arguments.engines)
        sys.stdout.writelines(difflib.unified_diff(
            old.splitlines(keepends=True), new.splitlines(keepends=True), str(page), "printed"))
        if new != old and arguments.rewrite:
            page.write_text(new, encoding="utf-8")
        elif new != old:
            stale += 1
    print(f"Blocks of examples: {examples}. Pages that need --rewrite: {stale}.")
    return 1 if stale or not examples else 0


if __name__ == "__main__":
    sys.exit(main())
