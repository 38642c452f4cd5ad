"""Runs a command, and measures its time and peak memory."""

import os
import statistics
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


def resident_kibibytes(process: int, parents_layout: list[str] | None = None) -> int:
    """Of the process and all its descendants, now."""
    try:
        # From the start of its code to that of its stack, in the fields after its name.
        layout = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[23:26]
        pages = int(Path(f"/proc/{process}/statm").read_text().split()[1])
        children = [int(child) for thread in Path(f"/proc/{process}/task").iterdir()
                    for child in (thread / "children").read_text().split()]
    except OSError:  # It has just ended.
        return 0
    if layout == parents_layout:  # Until it starts its program, it shows its parent's memory.
        return 0
    own = pages * os.sysconf("SC_PAGE_SIZE") // 1024
    return own + sum(resident_kibibytes(child, layout) for child in children)


def run(command: list[str | Path]) -> Cost:
    """Stops the benchmark with the command's output if it fails.

    The peak is that of all its processes together, sampled every 50 ms, or else the exact peak of
    the largest if that is more.
    """
    os.sync()  # Or one that flushes its output would wait for what earlier ones wrote.
    samples = [0]
    has_ended = threading.Event()

    def sample(process: int) -> None:
        while not has_ended.wait(0.05):
            samples.append(resident_kibibytes(process))

    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=output)
        threading.Thread(target=sample, args=[child.pid], daemon=True).start()
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
        has_ended.set()
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            output.seek(0)
            raise SystemExit(f"{command[0]} failed:\n{output.read().decode(errors='replace')}")
    return Cost(seconds, max(usage.ru_maxrss, *samples) / 1024)


def typical(costs: list[Cost]) -> Cost:
    """The median time, and the highest peak."""
    return Cost(statistics.median(c.seconds for c in costs), max(c.mebibytes for c in costs))


def input_mebibytes(pair: Path) -> float:
    return sum(file.stat().st_size for file in pair.glob("*/*.csv")) / 2**20
