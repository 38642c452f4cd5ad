"""The star experiment as SQL. It knows every answer in advance, and checks nothing."""

import os
from pathlib import Path

RUNNER = "import duckdb, sys; duckdb.connect().execute(sys.argv[1])"

RESULTS = {
    "Customer": """
        SELECT custkey, coalesce(a.segment, b.segment) AS segment, nation, region
        FROM {left} a FULL JOIN {right} b USING (custkey) LEFT JOIN regions USING (nation)""",
    "Supplier": """
        SELECT suppkey, nation, region
        FROM (SELECT suppkey, nation FROM {left} UNION SELECT suppkey, nation FROM {right})
        LEFT JOIN regions USING (nation)""",
    "Part": "SELECT * FROM {left} a FULL JOIN {right} b USING (partkey)",
    "Orderdate": """
        WITH days AS (FROM {left} a FULL JOIN {right} b USING (orderdate, year)),
             months AS (SELECT month, any_value(semester) AS known FROM days GROUP BY month)
        SELECT orderdate, coalesce(semester, known) AS semester, year, month
        FROM days LEFT JOIN months USING (month)""",
    "Lineorder": """
        SELECT custkey, partkey, suppkey, orderdate,
               coalesce(a.quantity, b.quantity) AS quantity, extendedprice, tax, discount
        FROM {left} a FULL JOIN {right} b USING (custkey, partkey, suppkey, orderdate)""",
}


def literal(path: Path) -> str:
    return "'" + str(path).replace("'", "''") + "'"


def engines_python() -> Path:
    """Where `starmerge install` puts it."""
    data = Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share")
    return Path(os.environ.get("STARMERGE_ENGINES") or data / "starmerge/engines") / "bin/python"


def command(pair: Path, out: Path) -> list[str | Path]:
    statements = [
        "SET preserve_insertion_order = false",
        "CREATE TABLE regions AS SELECT DISTINCT nation, region FROM "
        + literal(pair / "left/Supplier.csv"),
    ]
    for table, query in RESULTS.items():
        sides = {side: literal(pair / side / f"{table}.csv") for side in ("left", "right")}
        statements.append(f"COPY ({query.format(**sides)}) TO {literal(out / f'{table}.csv')}")
    return [engines_python(), "-c", RUNNER, ";".join(statements)]
