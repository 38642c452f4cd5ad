#!/usr/bin/env python3
"""Times `starmerge merge` beside DuckDB, as its input grows, with given flags, or on Spark."""

import argparse
import shutil
import tempfile
from collections import defaultdict
from pathlib import Path

import duckdb_job
import spark_cluster
from measure import Cost, input_mebibytes, run, typical
from shapes import SHAPES


def merge(program: Path, pair: Path, out: Path, *options: str) -> Cost:
    shutil.rmtree(out, ignore_errors=True)
    return run([program, "merge", pair / "left", pair / "right", "-o", out, *options])


def race(program: Path, scratch: Path, scale: float, runs: int) -> None:
    run([program, "install", "duckdb"])
    pair, theirs = scratch / "pair", scratch / "theirs"
    run([program, "generate", "star", "-o", pair, "--scale", str(scale)])
    bare = shutil.copytree(pair, scratch / "bare", ignore=shutil.ignore_patterns("*.json"))
    ours = {"merge": "checked", "merge --no-check": "unchecked", "merge --engine duckdb": "held"}
    costs: dict[str, list[Cost]] = defaultdict(list)
    for _ in range(runs):  # In turns, so that a busy moment slows all alike.
        shutil.rmtree(theirs, ignore_errors=True)
        theirs.mkdir()
        costs["DuckDB"].append(run(duckdb_job.command(pair, theirs)))
        for command, out in ours.items():
            costs[f"`{command}`"].append(merge(program, pair, scratch / out, *command.split()[1:]))
        costs["`merge`, of bare tables"].append(merge(program, bare, scratch / "described"))

    shutil.copy(scratch / "checked/warehouse.json", theirs)
    for result in ("checked", "held", "theirs"):
        run([program, "check", pair / "left", pair / "right", scratch / result, "--exact"])
    size = input_mebibytes(pair)
    print(f"Scale {scale:g}, {size:.0f} MiB of input. The results are equivalent.\n")
    print("| | Seconds | Of DuckDB's | Peak MiB | Of the input |\n|---|--:|--:|--:|--:|")
    for name, all_runs in costs.items():
        cost = typical(all_runs)
        print(f"| {name} | {cost.seconds:.2f} "
              f"| {cost.seconds / typical(costs['DuckDB']).seconds:.2f} "
              f"| {cost.mebibytes:.0f} | {cost.mebibytes / size:.2f} |")


def single(program: Path, scratch: Path, scale: float, options: list[str]) -> None:
    pair, out = scratch / "pair", scratch / "out"
    run([program, "generate", "star", "-o", pair, "--scale", str(scale)])
    cost = merge(program, pair, out, *options)
    run([program, "check", pair / "left", pair / "right", out, "--exact"])
    print(f"Scale {scale:g}: {cost.seconds:.1f} s and {cost.mebibytes:,.0f} MiB. "
          "The result is equivalent to that of the merge in memory.")


def on_cluster(program: Path, scratch: Path, scale: float, options: list[str]) -> None:
    run([program, "install", "spark"])
    for kills_one in (False, True):
        home = scratch / f"cluster-{kills_one}"
        with spark_cluster.of_two_workers(home, kills_one) as flags:
            single(program, home, scale, flags + options)


def growth(program: Path, scratch: Path, runs: int) -> None:
    pair = scratch / "pair"

    def report(name: str, size: str) -> None:
        # Made-up rows can leave a question open.
        cost = typical([merge(program, pair, scratch / "out", "--no-strict") for _ in range(runs)])
        print(f"| {name} | {size} | {input_mebibytes(pair):,.0f} | {cost.seconds:.2f} "
              f"| {cost.mebibytes:,.0f} |", flush=True)
        shutil.rmtree(pair)

    print("| Input | Size | Input MiB | Seconds | Peak MiB |\n|---|--:|--:|--:|--:|")
    for scale in ("0.1", "1", "10"):
        run([program, "generate", "star", "-o", pair, "--scale", scale])
        report("star experiment", f"scale {scale}")
    for name, (write, full) in SHAPES.items():
        for rows in (full // 10, full):
            write(pair, rows)
            report(name, f"{rows:,} rows")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("benchmark", choices=["duckdb", "growth", "single", "cluster"])
    parser.add_argument("--scale", type=float, default=1, help="not for growth (default: 1)")
    parser.add_argument("--runs", type=int, default=5, help="the median counts (default: 5)")
    parser.add_argument("--program", type=Path,
                        default=Path(__file__).parents[2] / "build/starmerge")
    parser.epilog = "single and cluster give any further flags to merge."
    arguments, options = parser.parse_known_args()
    if options and arguments.benchmark in ("duckdb", "growth"):
        parser.error(f"{options[0]} is unknown")
    program = arguments.program.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.benchmark == "duckdb":
            race(program, Path(scratch), arguments.scale, arguments.runs)
        elif arguments.benchmark == "growth":
            growth(program, Path(scratch), arguments.runs)
        elif arguments.benchmark == "single":
            single(program, Path(scratch), arguments.scale, options)
        else:
            on_cluster(program, Path(scratch), arguments.scale, options)


if __name__ == "__main__":
    main()
