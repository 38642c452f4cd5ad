"""Runs starmerge's SQL in DuckDB or Spark. Each line of input is a request, and gets one reply.

It makes no decision about a merge. All that it knows is how each engine stores and reads a table.
"""

import glob
import itertools
import json
import os
import queue
import re
import shutil
import signal
import subprocess
import threading
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Settings = list[tuple[str, str]]


class MissingError(Exception):
    """Names what is not installed."""


def column_names(count: int) -> list[str]:
    return [f"c{position}" for position in range(1, count + 1)]


def quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def listed(files: list[str]) -> str:
    return "[" + ", ".join(quoted(glob.escape(file)) for file in files) + "]"


def top_level(elements: Iterator[Any], count: int) -> list[tuple[str, str, int]]:
    """A Parquet schema is a tree, listed depth first. Gives names, types and the most digits."""
    columns = []
    for name, kind, digits, children in itertools.islice(elements, count):
        below = top_level(elements, children or 0)
        columns.append((name, kind, max([digits or 0, *(column[2] for column in below)])))
    return columns


def require_java() -> None:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which(f"{home}/bin/java" if home else "java")
    if java is None:
        raise MissingError("Java")
    said = subprocess.run([java, "-version"], capture_output=True, text=True, check=False).stderr
    version = re.search(r'version "(\d+)', said)
    if version and int(version[1]) < 17:
        raise RuntimeError(f"Spark needs Java 17 or later, and {java} is older")


class DuckDb:
    def __init__(self, settings: Settings, scratch: str) -> None:
        import duckdb

        self.database = duckdb.connect(config={
            "temp_directory": f"{scratch}/spilled",
            "preserve_insertion_order": False,
            "autoinstall_known_extensions": False,
        } | dict(settings))
        self.database.execute("SET TimeZone = 'UTC'; SET enable_progress_bar = false")
        self.attached: dict[str, str] = {}
        self.forget()

    def keep(self, name: str, select: str) -> None:
        self.database.execute(f"CREATE TABLE {name} AS {select}")

    def load(self, name: str, path: str, types: list[str], longest_line: int) -> None:
        columns = dict(zip(["n", *column_names(len(types) - 1)], types))
        self.keep(name, f"""
            FROM read_csv({quoted(glob.escape(path))}, columns = {columns}, auto_detect = false,
                          header = false, quote = '', escape = '', hive_partitioning = false,
                          max_line_size = {max(longest_line + 2, 1 << 20)})""")
        os.remove(path)

    def export_csv(self, select: str, path: str) -> list[str]:
        self.database.execute(f"COPY ({select}) TO {quoted(path)} (FORMAT csv, HEADER false)")
        return [path]

    def describe_parquet(self, files: list[str]) -> list[dict[str, object]]:
        rows = dict(self.database.execute(
            f"SELECT file_name, num_rows FROM parquet_file_metadata({listed(files)})").fetchall())
        schemas = defaultdict(list)
        for file, *element in self.database.execute(f"""
                SELECT file_name, name, duckdb_type, precision, num_children
                FROM parquet_schema({listed(files)}) ORDER BY column_id""").fetchall():
            schemas[file].append(element)
        return [{"rows": rows[file],
                 "columns": top_level(iter(schemas[file][1:]), schemas[file][0][-1])}
                for file in files]

    def view_parquet(self, name: str, files: list[str], links: str) -> None:
        scan = f"read_parquet({listed(files)}, hive_partitioning = false)"
        names = ", ".join(column_names(len(self.database.sql(f"FROM {scan}").columns)))
        self.database.execute(f"""
            CREATE VIEW {name} AS
            SELECT CAST(file_index AS BIGINT) AS part, file_row_number AS place, {names}
            FROM {scan} t ({names})""")

    def write_parquet(self, select: str, path: str) -> None:
        self.database.execute(f"COPY ({select}) TO {quoted(path)} (FORMAT parquet)")

    def attach(self, path: str, writes: bool) -> str:
        if path not in self.attached:
            name = f"file_{len(self.attached)}"
            self.database.execute(
                f"ATTACH {quoted(path)} AS {name} (TYPE duckdb, READ_ONLY {not writes})")
            self.attached[path] = name
        return self.attached[path]

    def run(self, statements: str) -> None:
        self.database.execute(statements)

    def forget(self) -> None:
        self.database.execute("DROP SCHEMA IF EXISTS kept CASCADE; CREATE SCHEMA kept; USE kept")


class Spark:
    # Without these, Spark rounds, or gives NULL, where it should fail.
    EXACT = {
        "spark.sql.ansi.enabled": "true",
        "spark.sql.decimalOperations.allowPrecisionLoss": "false",
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
        "spark.sql.parquet.datetimeRebaseModeInWrite": "CORRECTED",
        "spark.sql.variable.substitute": "false",
        "spark.sql.parser.escapedStringLiterals": "false",
        "spark.sql.files.ignoreCorruptFiles": "false",
        "spark.sql.files.ignoreMissingFiles": "false",
    }

    # Each column is a stage of some queries. On few rows, nearly all the time would go into
    # compiling each stage, and into planning the whole query again after it.
    FEW_BYTES = 1 << 20
    FOR_FEW_ROWS = {
        "spark.sql.adaptive.enabled": "false",
        "spark.sql.codegen.wholeStage": "false",
        "spark.sql.shuffle.partitions": "1",
    }

    def __init__(self, settings: Settings, scratch: str) -> None:
        from pyspark.sql import SparkSession

        require_java()
        # Java takes file names for ASCII under a locale that is not installed.
        os.environ["LC_ALL"] = "C.UTF-8"
        # Two of the settings would take a comma or a quote in its path for their own.
        alias = f"/proc/{os.getpid()}/fd/{os.open(scratch, os.O_RDONLY)}"
        chosen = {
            "spark.master": "local[*]",
            "spark.app.name": "starmerge",
            "spark.log.level": "OFF",
            "spark.ui.enabled": "false",
            "spark.sql.ui.explainMode": "simple",
            "spark.ui.showConsoleProgress": "false",
            "spark.local.dir": alias,
            "spark.sql.warehouse.dir": f"{scratch}/tables",
            "spark.hadoop.mapreduce.fileoutputcommitter.marksuccessfuljobs": "false",
            "spark.driver.defaultJavaOptions": f"-Djava.io.tmpdir={alias} -XX:-UsePerfData",
        } | dict(settings) | self.EXACT
        if chosen["spark.master"].startswith("local"):
            os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
        self.session = SparkSession.builder.config(map=chosen).getOrCreate()
        self.views: list[str] = []
        self.kept = f"{scratch}/kept"
        self.tuned = {name: self.session.conf.get(name) for name in self.FOR_FEW_ROWS
                      if name not in chosen}
        self.bytes = 0

    def tune_for(self, files: list[str]) -> None:
        self.bytes += sum(map(os.path.getsize, files))
        for name, usual in self.tuned.items():
            is_few = self.bytes < self.FEW_BYTES
            self.session.conf.set(name, self.FOR_FEW_ROWS[name] if is_few else str(usual))

    def keep(self, name: str, select: str) -> None:
        # A cached table keeps its whole plan, which Spark analyses again for each mention of it.
        rows, path = self.session.sql(select), f"{self.kept}/{name}"
        rows.write.parquet(f"file:{path}")
        self.name(name, self.session.read.schema(rows.schema).parquet(self.pattern(path)))

    def name(self, name: str, rows: Any) -> None:
        rows.createTempView(name)
        self.views.append(name)

    @staticmethod
    def pattern(path: str) -> str:
        return "file:" + re.sub(r"([][{}*?\\])", r"\\\1", path)

    def load(self, name: str, path: str, types: list[str], longest_line: int) -> None:
        from pyspark import StorageLevel

        self.tune_for([path])
        columns = zip(["n", *column_names(len(types) - 1)], types)
        rows = self.session.read.csv(
            self.pattern(path), ", ".join(map(" ".join, columns)), quote="", mode="FAILFAST")
        # What a lost worker held is read again, from a file that stays until the end.
        self.name(name, rows.persist(StorageLevel.DISK_ONLY))

    def export_csv(self, select: str, path: str) -> list[str]:
        # Spark's own writer of CSV trims and escapes.
        rows = self.session.sql(select)
        names = column_names(len(rows.columns))
        fields = [f"""CASE WHEN {text} RLIKE '[",\\r\\n]'
                      THEN '"' || replace({text}, '"', '""') || '"' ELSE coalesce({text}, '') END"""
                  for text in (f"CAST({name} AS STRING)" for name in names)]
        rows.toDF(*names).selectExpr(f"concat_ws(',', {', '.join(fields)})").write.text(
            f"file:{path}")
        return sorted(map(str, Path(path).glob("part-*")))

    def view_parquet(self, name: str, files: list[str], links: str) -> None:
        self.tune_for(files)
        # Under names of our own, Spark finds no partitions, patterns or hidden files.
        os.mkdir(links)
        for part, file in enumerate(files):
            os.symlink(file, f"{links}/{part}")
        rows = self.session.read.parquet(self.pattern(links))
        placed = rows.toDF(*column_names(len(rows.columns))).selectExpr(
            "CAST(_metadata.file_name AS BIGINT) AS part", "_metadata.row_index AS place", "*")
        self.name(name, placed)

    def write_parquet(self, select: str, path: str) -> None:
        self.session.sql(select).write.parquet(f"file:{path}")
        for checksum in Path(path).glob(".*.crc"):
            checksum.unlink()

    def forget(self) -> None:
        self.session.catalog.clearCache()
        self.bytes = 0
        shutil.rmtree(self.kept, ignore_errors=True)
        while self.views:
            self.session.catalog.dropTempView(self.views.pop())


def listen(requests: "queue.Queue[bytes]") -> None:
    """Ends the helper and its JVM as soon as starmerge is gone, even in mid-statement."""
    for line in open(0, "rb"):
        requests.put(line)
    os.killpg(0, signal.SIGKILL)


def cause_of(error: Exception) -> str:
    """The first line that says something. Java puts the cause last."""
    text = str(error).split("Caused by: ")[-1].strip() or repr(error)
    return text.splitlines()[0].rstrip(".")[:1000]


def main() -> None:
    # The engines print too, so the replies get a descriptor of their own.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    requests: queue.Queue[bytes] = queue.Queue()
    threading.Thread(target=listen, args=[requests], daemon=True).start()
    engine: DuckDb | Spark | None = None
    while True:
        request = json.loads(requests.get())
        action = request.pop("do")
        reply: dict[str, object] = {"result": None}
        try:
            if action == "start":
                os.environ["TMPDIR"] = request["scratch"]
                is_spark = request.pop("engine") == "spark"
                engine = Spark(**request) if is_spark else DuckDb(**request)
            else:
                reply = {"result": getattr(engine, action)(**request)}
        except ModuleNotFoundError as error:
            reply = {"missing": error.name}
        except MissingError as error:
            reply = {"missing": str(error)}
        except Exception as error:
            reply = {"error": cause_of(error)}
        print(json.dumps(reply), file=replies, flush=True)


if __name__ == "__main__":
    main()
