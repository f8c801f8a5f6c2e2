"""Times generated PySpark against the same job written by hand. Needs Linux, Java 17, pyspark and a build.

    python test/bench/generated-spark.py [records] [runs]
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile

from pyspark.sql import SparkSession
from pyspark.sql import functions as F

RECORDS, RUNS = map(int, [*sys.argv[1:], *["200000", "5"][len(sys.argv) - 1 :]])
WARM_UP_RUNS = 2
CLI = os.path.join(os.path.dirname(os.path.abspath(__file__)), "..", "..", "dist", "cli.js")
SCHEMA = """
    id BIGINT, name STRING, day STRING, price DOUBLE, address STRUCT<city: STRING, zip: STRING>,
    items ARRAY<STRUCT<sku: STRING, count: BIGINT, weight: DOUBLE>>"""


def order(number):
    items = [{"sku": f"s{number % 977}-{at}", "count": at + number % 7, "weight": at + 0.5} for at in range(3)]
    return {
        "id": number,
        "name": f"name {number}",
        "day": f"2025-03-{number % 28 + 1:02}",
        "price": number % 1000 + 0.25,
        "address": {"city": f"city {number % 50}", "zip": f"Z{number % 9000}"},
        "items": items,
    }


def by_hand(path):
    item = F.explode_outer("items").alias("item")
    orders = spark.read.schema(SCHEMA).option("mode", "FAILFAST").json(path)
    return orders.select("*", item).select("id", "name", F.col("day").cast("date"), "price", "address.*", "item.*")


def generated(path, *flags):
    command = ["node", CLI, "code", path, "--target", "pyspark", "--auto", "--explode", "$.items", *flags]
    code = subprocess.run(command, check=True, capture_output=True, text=True).stdout

    def run(_):
        names = {"__name__": "job"}
        exec(code, names)
        return names["flat"]

    return run


def cpu_seconds():
    """Of the JVM's threads but its compilers. Unlike the clock, it does not count what else the machine is doing."""
    tasks = f"/proc/{spark.sparkContext._gateway.proc.pid}/task"
    seconds = {}
    for task in os.listdir(tasks):
        try:
            with open(f"{tasks}/{task}/comm") as name, open(f"{tasks}/{task}/schedstat") as times:
                if "Compiler" not in name.read():
                    seconds[task] = int(times.read().split()[0]) / 1e9
        except OSError:
            pass  # The thread has ended.
    return seconds


def measure(job, path, sink, out):
    before = cpu_seconds()
    job(path).write.format(sink).mode("overwrite").save(out)
    return sum(seconds - before.get(task, 0) for task, seconds in cpu_seconds().items())


with tempfile.TemporaryDirectory() as folder:
    data, out = os.path.join(folder, "orders.jsonl"), os.path.join(folder, "out")
    with open(data, "w") as file:
        file.writelines(json.dumps(order(number), separators=(",", ":")) + "\n" for number in range(RECORDS))
    settings = {"spark.ui.enabled": "false", "spark.ui.showConsoleProgress": "false", "spark.driver.host": "127.0.0.1"}
    spark = SparkSession.builder.master("local[1]").config(map=settings).getOrCreate()
    spark.sparkContext.setLogLevel("ERROR")

    jobs = {"By hand": by_hand, "Generated": generated(data)}
    jobs.update({f"`--on-drift {policy}`": generated(data, "--on-drift", policy) for policy in ("null", "rescue")})
    hand, ours = by_hand(data), jobs["Generated"](data)
    assert ours.exceptAll(hand).isEmpty() and ours.count() == hand.count(), "The two jobs give other rows."

    sinks = {"parquet": "Written to Parquet", "noop": "Thrown away"}
    times = {(name, sink): [] for name in jobs for sink in sinks}
    for _ in range(WARM_UP_RUNS + RUNS):
        for name, sink in times:
            times[name, sink].append(measure(jobs[name], data, sink, out))
    medians = {key: statistics.median(seconds[WARM_UP_RUNS:]) for key, seconds in times.items()}

    print(f"Spark {spark.version}, {RECORDS:,} records, {os.path.getsize(data) / 1e6:.0f} MB, median of {RUNS} runs\n")
    print(f"| Code | {' | '.join(sinks.values())} |\n| --- | --- | --- |")
    for name in jobs:
        cells = [f"{medians[name, sink]:.2f} s, {medians[name, sink] / medians['By hand', sink]:.2f}×" for sink in sinks]
        print(f"| {name} | {' | '.join(cells)} |")
    spark.stop()
