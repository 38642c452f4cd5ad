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
PROOF_SECONDS = 1200
FIXTURE_SECONDS = 120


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
        ["cmake", "--build", "build", f"-j{os.cpu_count()}", "-t", "starmerge", "screen_mutants"],
    ):
        subprocess.run(command, cwd=scratch, check=True, stdout=sys.stderr)
    return described


def exit_code(scratch: Path, mutant: int, seconds: int, command: str) -> int:
    """124 when it does not end. A mutant may also eat all memory, so it gets a limit."""
    limited = f"ulimit -v 8000000; exec timeout {seconds} {command}"
    environment = os.environ | {"MUTANT": str(mutant)}
    return subprocess.run(
        ["sh", "-c", limited], cwd=scratch, env=environment, capture_output=True
    ).returncode


def fails_a_fixture(scratch: Path, mutant: int) -> bool:
    fixtures = "build/starmerge conform --jobs 1 --long-lived"
    adapter = "build/starmerge adapter --long-lived"
    return exit_code(scratch, mutant, FIXTURE_SECONDS, f"{fixtures} -- {adapter}") != 0


def screened(scratch: Path, mutants: list[int]) -> dict[int, str]:
    """What screen.cpp finds out about each."""
    command = ["build/tools/screen_mutants", "fixtures/corpus", *map(str, mutants)]
    return dict(zip(mutants, subprocess.check_output(command, cwd=scratch, text=True).splitlines()))


def fate_of(scratch: Path, mutant: int, found: str) -> str:
    if found not in ("changes a pair", "changes no pair"):
        return found
    if found == "changes no pair" and not fails_a_fixture(scratch, mutant):
        return "changes no result"
    code = exit_code(scratch, mutant, PROOF_SECONDS, "build/starmerge prove --jobs 1")
    return {0: "SURVIVES", 1: "refuted", 3: "SURVIVES", 124: "never ends"}.get(code, "crashes")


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
    scratch, jobs = arguments.scratch, arguments.jobs
    if fails_a_fixture(scratch, 0):
        sys.exit("The unchanged code fails its fixtures. Mend that first.")
    found: dict[int, str] = {}
    fates: Counter[str] = Counter()
    with ThreadPoolExecutor(jobs) as pool:
        for part in pool.map(lambda i: screened(scratch, chosen[i::jobs]), range(jobs)):
            found |= part
        for mutant, fate in zip(chosen, pool.map(lambda n: fate_of(scratch, n, found[n]), chosen)):
            fates[fate] += 1
            print(f"{mutant:4} {fate:17} {described[mutant]}", flush=True)
    print(f"{len(chosen)} mutants:", ", ".join(f"{n} {fate}" for fate, n in fates.most_common()))
    return 1 if fates["SURVIVES"] else 0


if __name__ == "__main__":
    sys.exit(main())
