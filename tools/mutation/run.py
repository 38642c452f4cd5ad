#!/usr/bin/env python3
"""Makes single changes to algorithms/ in a scratch copy, and reports which of them `prove` refutes.

Exits with 1 if `prove --bounds quick` passes one that changes a result on the fixtures or on
10,000 generated pairs.
"""

import argparse
import os
import shutil
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from mutants import mutated_algorithms, write_if_changed

ROOT = Path(__file__).resolve().parents[2]
# Most mutants fall within the first seconds, so the whole proof runs only where it must.
FIRST_SECONDS = 6
ALL_SECONDS = 1200
GRACE_SECONDS = 10


def build(scratch: Path) -> dict[int, str]:
    """Builds a copy that holds every mutant, and describes each by its number."""
    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).splitlines():
        if not (name.startswith("algorithms/") and name.endswith("pp")):
            write_if_changed(scratch / name, (ROOT / name).read_bytes())
    described = mutated_algorithms(ROOT, scratch)
    # With its assertions, the library stops at a bad index that might otherwise pass unseen.
    flags = "-DCMAKE_CXX_FLAGS=-w -D_GLIBCXX_ASSERTIONS"
    for command in (
        ["cmake", "--preset", "release", "-DSTARMERGE_WERROR=OFF", flags],
        ["cmake", "--build", "build", f"-j{os.cpu_count()}", "-t", "starmerge", "properties_tests"],
    ):
        subprocess.run(command, cwd=scratch, check=True, stdout=sys.stderr)
    return described


def exit_code(scratch: Path, mutant: int, seconds: int, command: str) -> int:
    """124 when it does not end. A mutant may also eat all memory, so it gets a limit."""
    limited = f"ulimit -v 8000000; exec timeout {seconds} {command}"
    environment = os.environ | {"MUTANT": str(mutant), "STARMERGE_CASES": "10000"}
    return subprocess.run(
        ["sh", "-c", limited], cwd=scratch, env=environment, capture_output=True
    ).returncode


def changes_a_result(scratch: Path, mutant: int) -> bool:
    # Unchanged, the code gives the specification's result on each pair.
    pairs = "build/properties_tests --gtest_filter=Laws/EachProperty.Holds/specification"
    adapter = "build/starmerge adapter --long-lived"
    fixtures = f"build/starmerge conform --jobs 1 --long-lived -- {adapter}"
    return any(exit_code(scratch, mutant, 120, command) != 0 for command in (fixtures, pairs))


def fate_of(scratch: Path, mutant: int) -> str:
    for seconds in (FIRST_SECONDS, ALL_SECONDS):
        prove = f"build/starmerge prove --bounds quick --jobs 1 --timeout {seconds}"
        code = exit_code(scratch, mutant, seconds + GRACE_SECONDS, prove)
        if code == 1:
            return "refuted"
        if code not in (0, 3):
            return "never ends" if code == 124 else "crashes"
        if seconds == FIRST_SECONDS and not changes_a_result(scratch, mutant):
            return "changes no result"
    return "SURVIVES"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mutants", type=int, nargs="*", help="their numbers (default: all)")
    parser.add_argument("--scratch", type=Path, default=ROOT / "build-mutants", metavar="DIR")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    arguments = parser.parse_args()
    if not shutil.which("cmake"):
        parser.error("cmake is missing. Run tools/setup.sh --test first")
    described = build(arguments.scratch)
    chosen = arguments.mutants or list(described)
    if not set(chosen) <= set(described):
        parser.error(f"the mutants have the numbers 1 to {len(described)}")
    if changes_a_result(arguments.scratch, 0):
        sys.exit("The unchanged code fails its fixtures or its specification. Mend that first.")
    fates: Counter[str] = Counter()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for mutant, fate in zip(chosen, pool.map(lambda n: fate_of(arguments.scratch, n), chosen)):
            fates[fate] += 1
            print(f"{mutant:3} {fate:17} {described[mutant]}", flush=True)
    print(f"{len(chosen)} mutants:", ", ".join(f"{n} {fate}" for fate, n in fates.most_common()))
    return 1 if fates["SURVIVES"] else 0


if __name__ == "__main__":
    sys.exit(main())
