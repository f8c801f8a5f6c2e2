"""Writes the files that need Spark 4 or pyarrow, and beside Spark's what it reads from them: python make.py spark|arrow"""
import glob
import os
import shutil
import sys
import tempfile

HERE = os.path.dirname(os.path.abspath(__file__))


def spark():
    from pyspark.sql import SparkSession

    session = SparkSession.builder.master("local[1]").config("spark.ui.enabled", "false").getOrCreate()

    def save(name, query, texts, settings):
        for key, value in settings.items():
            session.conf.set(f"spark.sql.{key}", value)
        with tempfile.TemporaryDirectory() as folder:
            session.sql(query).coalesce(1).write.mode("overwrite").parquet(folder)
            path = shutil.copy(glob.glob(f"{folder}/*.parquet")[0], f"{HERE}/{name}.parquet")
        session.conf.set("spark.sql.session.timeZone", "UTC")
        with open(f"{HERE}/{name}.expected.tsv", "w", encoding="utf-8") as out:
            out.writelines("\t".join(map(str, row)) + "\n" for row in session.read.parquet(path).selectExpr(*texts).collect())

    days = "'0001-01-02', '0200-02-28', '0300-03-01', '1000-02-28', '1500-06-15', '1582-10-04', '1582-10-15', '1850-01-01', '1970-01-01'"
    for name, zone, stored in [("utc", "UTC", "INT96"), ("los_angeles", "America/Los_Angeles", "TIMESTAMP_MICROS")]:
        save(
            f"spark_calendar_{name}",
            f"SELECT date(day) AS d, timestamp(day || ' 12:30:00.5') AS ts FROM (SELECT explode(array({days})) AS day)",
            ["string(d)", "date_format(ts, \"yyyy-MM-dd'T'HH:mm:ss.S'Z'\")"],
            {
                "session.timeZone": zone,
                "parquet.outputTimestampType": stored,
                "parquet.datetimeRebaseModeInWrite": "LEGACY",
                "parquet.int96RebaseModeInWrite": "LEGACY",
            },
        )

    documents = [
        '{"id":1,"tags":["a","é"],"at":{"x":1.25,"y":null},"big":12345678901234567890123.5}',
        '{"id":"two","tags":[],"more":true,"long":"' + "z" * 70 + '"}',
        '{"tags":[3,{"k":-40000},null],"at":5,"id":9007199254740993}',
        "[1,[2]]",
        '"text"',
        "null",
    ]
    variants = "SELECT parse_json(text) AS v FROM (SELECT explode(array(" + ", ".join(f"'{each}'" for each in documents) + ")) AS text)"
    shredding = {"variant.writeShredding.enabled": "true", "variant.inferShreddingSchema": "false"}
    save("spark_variant_whole", variants, ["to_json(v)"], {"variant.writeShredding.enabled": "false"})
    schema = "id bigint, tags array<string>, at struct<x: decimal(9,2)>"
    save("spark_variant_shredded", variants, ["to_json(v)"], {**shredding, "variant.forceShreddingSchemaForTest": schema})


def arrow():
    import pandas as pd
    import pyarrow as pa
    import pyarrow.parquet as pq

    durations = {
        "s": pa.array([90], pa.duration("s")),
        "laps": pa.array([[{"ms": 5}]], pa.list_(pa.struct([("ms", pa.duration("ms"))]))),
        "by": pa.array([[("a", 7)]], pa.map_(pa.string(), pa.duration("ns"))),
    }
    pq.write_table(pa.table(durations), f"{HERE}/arrow_durations.parquet")
    frame = pd.DataFrame({"v": list("abcde")}, index=pd.RangeIndex(10, 0, -2, name="n"))
    frame.to_parquet(f"{HERE}/pd_index_groups.parquet", row_group_size=2)


globals()[sys.argv[1]]()
