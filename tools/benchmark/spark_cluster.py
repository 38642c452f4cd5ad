"""A standalone Spark cluster on loopback, which can lose a worker in the middle of a merge."""

import os
import signal
import socket
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from duckdb_job import engines_python

HOST = "127.0.0.1"


def start(home: Path, name: str, role: str, *arguments: str) -> "subprocess.Popen[bytes]":
    python = engines_python()
    command = [python.with_name("spark-class"), f"org.apache.spark.deploy.{role}", "--host", HOST,
               "--webui-port", "0", *arguments]
    environment = os.environ | {"SPARK_LOCAL_IP": HOST, "SPARK_LOCAL_DIRS": str(home / name),
                                "PYSPARK_PYTHON": str(python)}
    with (home / f"{name}.log").open("w") as log:
        return subprocess.Popen(list(map(str, command)), env=environment, stdout=log, stderr=log,
                                start_new_session=True)


def wait_for(log: Path, text: str) -> None:
    for _ in range(1200):
        if text in log.read_text():
            return
        time.sleep(0.1)
    raise SystemExit(f"Spark did not start:\n{log.read_text()}")


def kill(process: "subprocess.Popen[bytes]") -> None:
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def stored_tables(folder: Path) -> int:
    """How many tables have a part on that worker's disk."""
    return len({name.split("_")[1] for _, _, names in os.walk(folder)
                for name in names if name.startswith("rdd_")})


@contextmanager
def of_two_workers(home: Path, kills_one: bool) -> Iterator[list[str]]:
    """Gives the flags for `merge`. A worker dies with its executor, while rows are being fused."""
    home.mkdir()
    with socket.create_server((HOST, 0)) as free:
        port = free.getsockname()[1]
    address = f"spark://{HOST}:{port}"
    processes = [start(home, "master", "master.Master", "--port", str(port))]
    has_ended = threading.Event()

    def kill_midway() -> None:
        while not has_ended.wait(0.2):
            # The two inputs, and one that is made from both.
            if stored_tables(home / "second") >= 3:
                kill(processes[-1])
                print("One worker was killed.")
                return

    try:
        wait_for(home / "master.log", "elected leader")
        for name in ("first", "second"):
            processes.append(start(home, name, "worker.Worker", "--cores", "1", "--memory", "2g",
                                   "--work-dir", str(home / name), address))
        for name in ("first", "second"):
            wait_for(home / f"{name}.log", "Successfully registered")
        if kills_one:
            threading.Thread(target=kill_midway, daemon=True).start()
        os.environ["SPARK_LOCAL_IP"] = HOST
        yield ["--engine", address, "--engine-option", "spark.executor.memory=2g"]
        if kills_one and processes[-1].poll() is None:
            raise SystemExit("The merge ended before a worker was killed.")
    finally:
        has_ended.set()
        for process in processes:
            kill(process)
