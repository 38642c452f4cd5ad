"""Runs a command, and measures its time and peak memory."""

import os
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


def run(command: list[str | Path], folder: Path | None = None) -> Cost:
    """Stops the benchmark with the command's output if it fails."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            output.seek(0)
            raise SystemExit(f"{command[0]} failed:\n{output.read().decode(errors='replace')}")
    return Cost(seconds, usage.ru_maxrss / 1024)


def typical(costs: list[Cost]) -> Cost:
    """The median time, and the highest peak."""
    return Cost(statistics.median(c.seconds for c in costs), max(c.mebibytes for c in costs))


def input_mebibytes(pair: Path) -> float:
    return sum(file.stat().st_size for file in pair.glob("*/*.csv")) / 2**20
