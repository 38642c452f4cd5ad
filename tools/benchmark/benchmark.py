#!/usr/bin/env python3
"""Times `starmerge merge` beside DuckDB, or as its input grows. Prints a Markdown table."""

import argparse
import shutil
import tempfile
from pathlib import Path

import duckdb_job
from measure import Cost, input_mebibytes, run, typical
from shapes import SHAPES


def merge(program: Path, pair: Path, out: Path, *options: str) -> Cost:
    shutil.rmtree(out, ignore_errors=True)
    return run([program, "merge", pair / "left", pair / "right", "-o", out, *options])


def race(program: Path, scratch: Path, scale: float, runs: int) -> None:
    modules = program.parent / "duckdb"
    duckdb_job.install(modules)
    pair, ours, theirs = scratch / "pair", scratch / "ours", scratch / "theirs"
    run([program, "generate", "star", "-o", pair, "--scale", str(scale)])
    costs: dict[str, list[Cost]] = {"DuckDB": [], "`merge`": [], "`merge --no-check`": []}
    for _ in range(runs):  # In turns, so that a busy moment slows all three alike.
        shutil.rmtree(theirs, ignore_errors=True)
        theirs.mkdir()
        costs["DuckDB"].append(run(duckdb_job.command(pair, theirs), modules))
        costs["`merge`"].append(merge(program, pair, ours))
        costs["`merge --no-check`"].append(merge(program, pair, ours, "--no-check"))

    shutil.copy(ours / "warehouse.json", theirs)
    for result in (ours, theirs):
        run([program, "check", pair / "left", pair / "right", result, "--exact"])
    size = input_mebibytes(pair)
    print(f"Scale {scale:g}, {size:.0f} MiB of input. The results are equivalent.\n")
    print("| | Seconds | Of DuckDB's | Peak MiB | Of the input |\n|---|--:|--:|--:|--:|")
    for name, all_runs in costs.items():
        cost = typical(all_runs)
        print(f"| {name} | {cost.seconds:.2f} "
              f"| {cost.seconds / typical(costs['DuckDB']).seconds:.2f} "
              f"| {cost.mebibytes:.0f} | {cost.mebibytes / size:.2f} |")


def growth(program: Path, scratch: Path, runs: int) -> None:
    pair = scratch / "pair"

    def report(name: str, size: str) -> None:
        cost = typical([merge(program, pair, scratch / "out") for _ in range(runs)])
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
    parser.add_argument("benchmark", choices=["duckdb", "growth"])
    parser.add_argument("--scale", type=float, default=1, help="for duckdb (default: 1)")
    parser.add_argument("--runs", type=int, default=5, help="the median counts (default: 5)")
    parser.add_argument("--program", type=Path,
                        default=Path(__file__).parents[2] / "build/starmerge")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.benchmark == "duckdb":
            race(arguments.program.resolve(), Path(scratch), arguments.scale, arguments.runs)
        else:
            growth(arguments.program.resolve(), Path(scratch), arguments.runs)


if __name__ == "__main__":
    main()
