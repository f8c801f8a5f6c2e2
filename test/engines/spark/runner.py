"""Runs generated code on one Spark session. Each line of standard input is a batch of jobs; so is each answer."""

import base64
import contextlib
import io
import json
import logging
import os
import re
import sys

from pyspark.sql import DataFrame, SparkSession
from pyspark.sql import functions as F

SCRATCH = sys.argv[1]
CLASSES = os.path.join(SCRATCH, "classes")
# Far from UTC and with a quarter hour, so that code which leans on the session's zone gives other rows.
ZONE = "Asia/Kathmandu"
SQL_STATEMENT = re.compile(r"""(?:--[^\n]*|`[^`]*`|\br'[^']*'|'(?:[^'\\]|\\.)*'|[^;])+""", re.S)

os.makedirs(CLASSES)
spark = (
    SparkSession.builder.config("spark.driver.extraClassPath", CLASSES)
    .config("spark.sql.session.timeZone", ZONE)
    .getOrCreate()
)
spark.sparkContext.setLogLevel("OFF")
logging.disable()
scala_classes = 0


def compile_scala(sources):
    """Compiles with the compiler in Spark's jars. Returns its errors, if any."""
    jvm = spark._jvm
    paths = []
    for name, source in sources.items():
        paths.append(os.path.join(SCRATCH, f"{name}.scala"))
        with open(paths[-1], "w", encoding="utf-8") as file:
            file.write(source)
    arguments = ["-usejavacp", "-nowarn", "-encoding", "UTF-8", "-d", CLASSES, *paths]
    array = spark.sparkContext._gateway.new_array(jvm.java.lang.String, len(arguments))
    for index, argument in enumerate(arguments):
        array[index] = argument
    output = jvm.java.io.ByteArrayOutputStream()
    stream = jvm.java.io.PrintStream(output, True, "UTF-8")
    console = getattr(getattr(jvm.scala, "Console$"), "MODULE$")
    console.setOutDirect(stream)
    console.setErrDirect(stream)
    return None if jvm.scala.tools.nsc.Main.process(array) else output.toString("UTF-8")


def compile_jobs(jobs):
    """Makes each script the body of a class. All are compiled together, unless one of them is at fault."""
    global scala_classes
    sources = {}
    for job in jobs:
        scala_classes += 1
        job["class"] = f"Job{scala_classes}"
        given = 'lazy val df = org.apache.spark.sql.SparkSession.active.table("df")'
        sources[job["class"]] = f"package jobs\nclass {job['class']} {{\n{given}\n{job['code']}\n}}"
    errors = compile_scala(sources) if sources else None
    if not errors:
        return
    blamed = [job for job in jobs if re.search(rf"\b{job['class']}\b", errors)] or jobs
    for job in blamed:
        job["error"] = errors
    compile_jobs([job for job in jobs if "error" not in job])


def run_scala(job):
    instance = getattr(spark._jvm.jobs, job["class"])()
    if "tables" not in job:
        return []
    frames = [instance.flat().apply(name) for name in job["tables"]] if job.get("split") else [instance.flat()]
    return [DataFrame(frame, spark) for frame in frames]


def run_python(job, names):
    exec(compile(job["code"], "generated.py", "exec"), names)
    if "tables" not in job:
        return []
    return [names["flat"][name] for name in job["tables"]] if job.get("split") else [names["flat"]]


def run_sql(job):
    """The result is the last statement's, or else the last views or tables that the script made from queries."""
    made = []
    for statement in filter(str.strip, SQL_STATEMENT.findall(job["code"])):
        result = spark.sql(statement)
        created = re.search(r"^CREATE .*?(?:VIEW|TABLE) (\S+)(?: USING .+)? AS$", statement, re.M)
        if created:
            made.append(created[1])
    return [spark.table(name) for name in made[-len(job["tables"]) :]] or [result]


def cell(value, type_name):
    if value is None:
        return None
    if type_name == "binary":
        return base64.b64encode(value).decode()
    if type_name == "timestamp":
        return value.removeprefix("+").replace(" ", "T") + "Z"
    return str(value).lower() if type_name == "boolean" else str(value)


def table_of(frame):
    columns = frame.dtypes
    times = [type_name in ("date", "timestamp", "timestamp_ntz") for _, type_name in columns]
    if any(times):
        # Python's datetime has too few years. The frame keeps the zone in which it was built.
        spark.conf.set("spark.sql.session.timeZone", "UTC")
        casts = [f"CAST(c{index} AS STRING)" if time else f"c{index}" for index, time in enumerate(times)]
        frame = frame.toDF(*(f"c{index}" for index in range(len(columns)))).selectExpr(*casts)
    return {
        "columns": [{"name": name, "type": type_name} for name, type_name in columns],
        "rows": [[cell(value, type_name) for value, (_, type_name) in zip(row, columns)] for row in frame.collect()],
    }


def reset(job):
    for key in re.findall(r"spark\.sql\.[\w.]+", job.get("before", "") + job["code"]):
        spark.conf.unset(key)
    spark.conf.set("spark.sql.session.timeZone", ZONE)
    catalog = spark._jsparkSession.sessionState().catalog()
    catalog.clearTempTables()
    if re.search(r"saveAsTable|CREATE TABLE|REPLACE VIEW", job.get("before", "") + job["code"]):
        catalog.reset()


def run(job):
    if "error" in job:
        return {"error": job["error"]}
    names = {"__name__": "job", "spark": spark, "F": F, "compile_scala": compile_scala}
    printed = io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            exec(job.get("before", ""), names)
            if job["language"] == "python":
                frames = run_python(job, names)
            else:
                frames = run_scala(job) if job["language"] == "scala" else run_sql(job)
            exec(job.get("after", ""), names)
        return {"tables": [table_of(frame) for frame in names.get("RESULTS", frames)], "printed": printed.getvalue()}
    except Exception as error:
        lines = [line for line in f"{type(error).__name__}: {error}".splitlines() if not line.startswith("\t")]
        return {"error": "\n".join(line[:500] for line in lines[:12])}
    finally:
        reset(job)


for line in sys.stdin:
    batch = json.loads(line)
    compile_jobs([job for job in batch if job["language"] == "scala"])
    print("ANSWER", json.dumps([run(job) for job in batch]), flush=True)
spark.stop()
