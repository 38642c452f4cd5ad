"""Has dbt and Cube judge the exports. Usage: test_exports.py PROGRAM FOLDER_WITH_NODE_MODULES"""

import csv
import importlib
import json
import os
import subprocess
import sys
import tempfile
import unittest
from decimal import Decimal
from pathlib import Path
from typing import Any

duckdb = importlib.import_module("duckdb")
PROGRAM, NODE_HOME = (Path(argument).resolve() for argument in sys.argv[1:3])
RETAIL = Path(__file__).resolve().parents[3] / "fixtures/retail"

# Prints the SQL that Cube makes of a query. DuckDB takes PostgreSQL's dialect.
ASK_CUBE = """
const { prepareCompiler, PostgresQuery } = require('@cubejs-backend/schema-compiler');
const content = require('fs').readFileSync(process.argv[1], 'utf8');
const files = async () => [{ fileName: 'cubes.yml', content }];
// Only Jinja needs the native module, which npm does not have, and an export has no Jinja.
const nativeInstance = { newJinjaEngine: () => ({}) };
const all = prepareCompiler({ localPath: () => '.', dataSchemaFiles: files }, { nativeInstance });
all.compiler.compile().then(() => console.log(JSON.stringify({
  sql: new PostgresQuery(all, JSON.parse(process.argv[2])).buildSqlAndParams()[0],
  cubes: all.metaTransformer.cubes.map((one) => one.config),
})));
"""

AWKWARD = """{{ 1 / 0 }} "it's" `a` \\ {% if %} $x: ?"""


def starmerge(*arguments: str | Path) -> None:
    subprocess.run([PROGRAM, *arguments], check=True, stdout=subprocess.DEVNULL)


def dbt_build(project: Path) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([Path(sys.executable).with_name("dbt"), "build"], cwd=project,
                          env=os.environ | {"DO_NOT_TRACK": "1"}, capture_output=True, text=True,
                          check=False)


def ask_cube(project: Path, measure: str, level: str) -> tuple[dict[str, Decimal], Any]:
    query = json.dumps({"measures": [measure], "dimensions": [level]})
    # Its planner in JavaScript needs no native module.
    planner = {"CUBEJS_TESSERACT_SQL_PLANNER": "false", "CUBEJS_TRANSPILATION_NATIVE": "false"}
    printed = subprocess.check_output(["node", "-e", ASK_CUBE, project / "model/cubes.yml", query],
                                      cwd=NODE_HOME, env=os.environ | planner)
    reply = json.loads(printed.splitlines()[-1])
    with duckdb.connect(project / "warehouse.duckdb") as database:
        return dict(database.execute(reply["sql"]).fetchall()), reply["cubes"]


class Exports(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.merged = self.folder / "merged"
        starmerge("merge", RETAIL / "shop", RETAIL / "web", "-o", self.merged)

    def exported(self, warehouse: Path, tool: str) -> Path:
        starmerge("export", warehouse, "--to", tool, "-o", self.folder / tool)
        return self.folder / tool

    def rows(self, table: str) -> list[dict[str, str]]:
        return list(csv.DictReader((self.merged / f"{table}.csv").read_text().splitlines()))

    def test_dbt_passes_until_a_city_is_in_a_second_region(self) -> None:
        project = self.exported(self.merged, "dbt")
        self.assertIn("PASS=8 WARN=0 ERROR=0", dbt_build(project).stdout)
        with duckdb.connect(project / "warehouse.duckdb") as database:
            database.execute("UPDATE customers SET region = 'Saxony' WHERE customer_id = 'C01'")
        self.assertRegex(dbt_build(project).stdout, r"FAIL 1 source_rolls_up_\w+_city_+region")

    def test_cube_totals_by_the_discovered_level_as_we_do(self) -> None:
        totals, cubes = ask_cube(self.exported(self.merged, "cube"), "sales.amount",
                                 "customers.country")
        country = {row["customer_id"]: row["country"] for row in self.rows("customers")}
        expected: dict[str, Decimal] = dict.fromkeys(country.values(), Decimal())
        for sale in self.rows("sales"):
            expected[country[sale["customer_id"]]] += Decimal(sale["amount"])
        self.assertEqual(totals, expected)
        self.assertEqual(cubes[0]["hierarchies"][0]["levels"], [
            f"customers.{level}" for level in ("country", "region", "city", "customer_id")])

    def test_roles_and_awkward_names_work_in_both(self) -> None:
        days = [["1", "Jan", "Q1"], ["2", "Jul", "Q3"]]
        sales = [["1", "2", "4", "n/a"], ["1", "1", "6", "5"], ["2", "9", "9", "1"]]
        warehouse = self.folder / "awkward.json"
        warehouse.write_text(json.dumps({"format": 1, "dimensions": [{
            "name": "class", "id": "Día #", "hierarchies": [{"levels": ["Día #", AWKWARD, "in"]}],
            "table": {"columns": ["Día #", AWKWARD, "in"], "rows": days}}], "facts": [{
                "name": "s" + AWKWARD, "measures": ["price", "% off"],
                "aggregations": {"price": "max"},
                "links": [{"column": role, "dimension": "class"} for role in ("sold", "paid")],
                "table": {"columns": ["sold", "paid", "price", "% off"], "rows": sales}}]}))
        self.assertIn("PASS=4 WARN=1 ERROR=0", dbt_build(self.exported(warehouse, "dbt")).stdout)
        project = self.exported(warehouse, "cube")
        fact = "s_1_0_it_s_a_if_x_"
        self.assertEqual(ask_cube(project, f"{fact}.price", "class_as_sold.the_in")[0],
                         {"Q1": 6, "Q3": 9})
        self.assertEqual(ask_cube(project, f"{fact}.the_off", "class_as_paid.the_in")[0],
                         {"Q1": 5, "Q3": None, None: 1})


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
