#!/usr/bin/env python3
"""Fuzzes algorithms/ against the specification's code, and writes the corpus as fixtures.

It keeps the fewest pairs that have the corpus's coverage, and a small pair for each mutant of
algorithms/ that those do not kill. It needs clang-19, libclang-rt-19-dev and a build of starmerge.
"""

import argparse
import hashlib
import json
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from mutants import mutated_algorithms, write_if_changed

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ROOT / "proptests/corpus"
EXTENSIONS = {"never_below", "min_donors", "within", "ragged", "fuse"}
Json = dict[str, Any]


def compile_unit(work: Path, name: str, sources: list[Path], *flags: str) -> str:
    """Compiles the sources as one unit, unless nothing has changed."""
    unit, target = work / f"{name}.cpp", work / f"{name}.o"
    write_if_changed(unit, "".join(f'#include "{source}"\n' for source in sources).encode())
    command = ["clang++-19", "-std=c++20", "-O1", "-w", *flags, f"-I{ROOT}", str(unit)]
    text = subprocess.check_output([*command, "-E", "-P"])
    stamp, digest = work / f"{name}.stamp", hashlib.sha256(text).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        subprocess.run([*command, "-c", "-o", target], check=True)
        stamp.write_text(digest)
    return str(target)


def link(program: Path, build: Path, *objects: str) -> None:
    """Of all copies of a template's instance the first is kept, so the algorithms must lead."""
    names = ("proptests/libstarmerge_generators.a", "model/libstarmerge_model.a")
    libraries = [build / name for name in names]
    subprocess.run(["clang++-19", *objects, *libraries, "-lrapidcheck", "-o", program], check=True)


def formatted(value: Any, indent: str = "") -> str:
    """JSON with each short value on one line."""
    line = json.dumps(value)
    if len(indent + line) <= 86 or not isinstance(value, (dict, list)):
        return line
    inner = indent + "  "
    if isinstance(value, list):
        items = [formatted(item, inner) for item in value]
    else:
        items = [f"{json.dumps(key)}: {formatted(item, inner)}" for key, item in value.items()]
    return f"{line[0]}\n{inner}" + f",\n{inner}".join(items) + f"\n{indent}{line[-1]}"


def write_fixtures(cases: list[Json], program: Path, folder: Path) -> None:
    """An id is a hash of the request, so it keeps its meaning when the corpus grows."""
    uses = Counter(name for case in cases for _, name in case["rules"])
    for case in cases:
        rules = sorted(case.pop("rules"), key=lambda rule: uses[rule[1]])
        if not case["options"]:
            del case["options"]
        request = json.dumps({"format": 1} | case)
        reply = subprocess.run([program, "adapter"], input=request, text=True, capture_output=True)
        if reply.returncode not in (0, 2):
            sys.exit(f"The reference fails on {request}")
        is_extension = EXTENSIONS & set(case.get("options", {})) or any(
            len(side["facts"]) > 1 or any("weak" in one for one in side["dimensions"])
            for side in (case["left"], case["right"])
        )
        digest = hashlib.sha256(request.encode()).hexdigest()[:8]
        name = f"extensions/corpus/{digest}" if is_extension else f"corpus/{digest}"
        about = "Found by fuzzing. Its rarest rules: " + "; ".join(rule[1] for rule in rules[:3])
        head = {"format": 1, "id": name, "about": about + ".", "section": rules[0][0]}
        tail = {"refused": True} if reply.returncode else {"expected": json.loads(reply.stdout)}
        fixture = head | {"source": "recorded"} | case | tail
        if not (folder / f"{digest}.json").exists():
            write_if_changed(folder / f"{digest}.json", (formatted(fixture) + "\n").encode())


def fuzz(work: Path, build: Path, shared: str, seconds: int) -> None:
    """Adds to the folder `inputs`, and puts the fewest with the same coverage in `covering`."""
    # The branches of the standard library would only swell the corpus.
    write_if_changed(work / "watched.txt", b"src:*\nfun:_ZN9starmerge*\nfun:_ZNK9starmerge*\n")
    coverage = ["-fsanitize=fuzzer-no-link", "-fno-sanitize-coverage=trace-cmp,stack-depth",
                f"-fsanitize-coverage-allowlist={work / 'watched.txt'}"]
    watched = compile_unit(work, "watched", sorted(ROOT.glob("algorithms/*.cpp")), *coverage)
    target = compile_unit(work, "differential", [SOURCES / "differential.cpp"])
    link(work / "fuzzer", build, "-fsanitize=fuzzer", watched, target, shared)
    shutil.rmtree(work / "covering", ignore_errors=True)
    for folder in ("inputs", "covering"):
        (work / folder).mkdir(exist_ok=True)
    for flags in ([f"-max_total_time={seconds}", "-len_control=0"],
                  ["-set_cover_merge=1", "covering"]):
        if subprocess.run(["./fuzzer", "-max_len=720", *flags, "inputs"], cwd=work).returncode:
            sys.exit("The fuzzer found a difference; see above.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mutants", type=int, nargs="*", help="add pairs for these alone")
    parser.add_argument("--build", type=Path, default=ROOT / "build", metavar="DIR")
    parser.add_argument("--seconds", type=int, default=600, help="of fuzzing (default: 600)")
    parser.add_argument("--search", type=float, default=1, help="seconds for a mutant (default: 1)")
    parser.add_argument("--fixtures", type=Path, default=ROOT / "fixtures/corpus", metavar="DIR")
    arguments = parser.parse_args()
    build = arguments.build.resolve()
    if not (build / "starmerge").exists():
        parser.error(f"{build} has no program starmerge. Run tools/setup.sh first")
    work = build / "corpus"
    shared = compile_unit(work, "outcomes", [SOURCES / "outcomes.cpp"])
    fuzz(work, build, shared, max(arguments.seconds, 1))

    described = mutated_algorithms(ROOT, work)
    mutated = compile_unit(work, "mutated", sorted(work.glob("algorithms/*.cpp")), f"-I{work}")
    selector = compile_unit(work, "select", [SOURCES / "select.cpp"])
    link(work / "select", build, mutated, selector, shared)
    chosen = arguments.mutants or list(described)
    (work / "none").mkdir(exist_ok=True)
    covering = "none" if arguments.mutants else "covering"
    command = ["./select", covering, "inputs", str(arguments.search), *map(str, chosen)]
    lines = [json.loads(line) for line in subprocess.check_output(command, cwd=work).splitlines()]
    survivors = [line["survivor"] for line in lines if "survivor" in line]
    for mutant in survivors:
        print(f"{mutant:4} survives: {described[mutant]}")
    cases = [line for line in lines if "rules" in line]
    write_fixtures(cases, build / "starmerge", arguments.fixtures)
    print(f"{len(cases)} cases kill {len(chosen) - len(survivors)} of {len(chosen)} mutants.")


if __name__ == "__main__":
    main()
