"""Runs starmerge's SQL in DuckDB or Spark. Each line of input is a request, and gets one reply.

It makes no decision about a merge. All that it knows is how each engine stores and reads a table.
"""

import glob
import json
import os
import queue
import re
import shutil
import signal
import threading
from pathlib import Path
from typing import Any

Settings = list[tuple[str, str]]


class MissingError(Exception):
    """Names what is not installed."""


def column_names(count: int) -> list[str]:
    return [f"c{position}" for position in range(1, count + 1)]


def quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def parquet_files(path: str) -> list[Path]:
    root = Path(path)
    files = [file for file in sorted(root.rglob("*.parquet")) if file.is_file()
             and not any(part[0] in "._" for part in file.relative_to(root).parts)]
    return files or [root]


class DuckDb:
    def __init__(self, settings: Settings, scratch: str) -> None:
        import duckdb

        self.database = duckdb.connect(config={
            "temp_directory": f"{scratch}/spilled",
            "preserve_insertion_order": False,
            "autoinstall_known_extensions": False,
        } | dict(settings))
        self.database.execute("SET TimeZone = 'UTC'; SET enable_progress_bar = false")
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

    def read_parquet(self, name: str, path: str) -> list[tuple[str, str]]:
        files = parquet_files(path)
        is_partitioned = "=" in str(files[0].relative_to(path).parent)
        scan = (f"read_parquet([{', '.join(quoted(glob.escape(str(file))) for file in files)}], "
                f"union_by_name = true, hive_partitioning = {is_partitioned}")
        columns = [row[:2] for row in self.database.execute(f"DESCRIBE FROM {scan})").fetchall()]
        listed = ", ".join('"' + column.replace('"', '""') + '"' for column, _ in columns)
        self.database.execute(f"""
            CREATE VIEW {name} (file, place, {", ".join(column_names(len(columns)))}) AS
            SELECT starmerge_file, file_row_number, {listed}
            FROM {scan}, filename = 'starmerge_file', file_row_number = true)""")
        return columns

    def write_parquet(self, select: str, path: str) -> None:
        self.database.execute(f"COPY ({select}) TO {quoted(path)} (FORMAT parquet)")

    def forget(self) -> None:
        self.database.execute("DROP SCHEMA IF EXISTS kept CASCADE; CREATE SCHEMA kept; USE kept")


class Spark:
    # Without these, Spark rounds, or gives NULL, where it should fail.
    EXACT = {
        "spark.sql.ansi.enabled": "true",
        "spark.sql.decimalOperations.allowPrecisionLoss": "false",
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
        "spark.sql.variable.substitute": "false",
        "spark.sql.parser.escapedStringLiterals": "false",
        "spark.sql.files.ignoreCorruptFiles": "false",
        "spark.sql.files.ignoreMissingFiles": "false",
    }

    def __init__(self, settings: Settings, scratch: str) -> None:
        from pyspark.sql import SparkSession

        if not os.environ.get("JAVA_HOME") and not shutil.which("java"):
            raise MissingError("Java")
        chosen = {
            "spark.master": "local[*]",
            "spark.app.name": "starmerge",
            "spark.log.level": "OFF",
            "spark.ui.enabled": "false",
            "spark.ui.showConsoleProgress": "false",
            "spark.sql.optimizer.canChangeCachedPlanOutputPartitioning": "true",
            "spark.local.dir": scratch,
            "spark.sql.warehouse.dir": f"{scratch}/tables",
            "spark.hadoop.mapreduce.fileoutputcommitter.marksuccessfuljobs": "false",
            "spark.driver.defaultJavaOptions": f'"-Djava.io.tmpdir={scratch}" -XX:-UsePerfData',
        } | dict(settings) | self.EXACT
        if chosen["spark.master"].startswith("local"):
            os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
        self.session = SparkSession.builder.config(map=chosen).getOrCreate()
        self.views: list[str] = []

    def keep(self, name: str, select: str) -> None:
        self.store(name, self.session.sql(select))

    def store(self, name: str, rows: Any) -> None:
        from pyspark import StorageLevel

        # What a lost worker held is worked out again, from files that stay until the end.
        self.name(name, rows.persist(StorageLevel.DISK_ONLY))

    def name(self, name: str, rows: Any) -> None:
        rows.createTempView(name)
        self.views.append(name)

    @staticmethod
    def pattern(path: str) -> str:
        return "file:" + re.sub(r"([][{}*?\\])", r"\\\1", path)

    def load(self, name: str, path: str, types: list[str], longest_line: int) -> None:
        columns = zip(["n", *column_names(len(types) - 1)], types)
        self.store(name, self.session.read.csv(
            self.pattern(path), ", ".join(map(" ".join, columns)), quote="", mode="FAILFAST"))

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

    def read_parquet(self, name: str, path: str) -> list[tuple[str, str]]:
        rows = self.session.read.parquet(self.pattern(path), mergeSchema=True)
        placed = rows.selectExpr("_metadata.file_path", "_metadata.row_index", "*")
        self.name(name, placed.toDF("file", "place", *column_names(len(rows.columns))))
        return list(rows.dtypes)

    def write_parquet(self, select: str, path: str) -> None:
        self.session.sql(select).write.parquet(f"file:{path}")
        for checksum in Path(path).glob(".*.crc"):
            checksum.unlink()

    def forget(self) -> None:
        self.session.catalog.clearCache()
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
