"""Writes written.zip: small files and Delta tables from the real writers, each with the rows that its writer reads.

    pip install deltalake pyarrow fastavro cramjam zstandard 'pyspark==3.5.*'
    python make.py delta-spark_2.12-3.3.2.jar delta-storage-3.3.2.jar
"""
import datetime as dt
import decimal
import json
import pathlib
import sys
import tempfile
import uuid
import zipfile

import fastavro
import pyarrow as pa
import zstandard
from deltalake import DeltaTable, write_deltalake
from pyspark.sql import SparkSession

root = pathlib.Path(tempfile.mkdtemp())


def expect(name, rows):
    (root / f"{name}.expected.json").write_text(json.dumps(rows, default=str))


def delta_rs():
    def rows(ids, cities, **more):
        days = [dt.date(2026, 2, 1 + each % 2) for each in ids]
        return pa.table({"id": ids, "city": cities, "day": days, "geo": [{"lat": each / 2} for each in ids], **more})

    path = root / "rs-partitioned"
    write_deltalake(path, rows([1, 2, 3, 4], ["Oslo", "a b/c=%41é", None, "007"]), partition_by=["city", "day"])
    DeltaTable(path).delete("id = 1")
    DeltaTable(path).create_checkpoint()
    write_deltalake(path, rows([5], ["Oslo"], note=["added"]), mode="append", schema_mode="merge")
    DeltaTable(path).update(updates={"id": "40"}, predicate="id = 4")
    (path / "_delta_log" / f"{0:020}.json").unlink()
    expect(path.name, DeltaTable(path).to_pyarrow_table().to_pylist())

    path = root / "rs-overwritten"
    write_deltalake(path, pa.table({"id": [1, 2], "old": ["x", "y"]}))
    write_deltalake(path, pa.table({"id": [3], "fresh": [True]}), mode="overwrite", schema_mode="overwrite")
    expect(path.name, DeltaTable(path).to_pyarrow_table().to_pylist())

    path = root / "rs-emptied"
    write_deltalake(path, pa.table({"id": [1], "geo": [{"lat": 0.5}]}))
    DeltaTable(path).delete()


def delta_spark():
    spark = (
        SparkSession.builder.master("local[1]")
        .config("spark.jars", ",".join(sys.argv[1:]))
        .config("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
        .config("spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog")
        .config("spark.sql.warehouse.dir", tempfile.mkdtemp())
        .config("spark.sql.session.timeZone", "UTC")
        .config("spark.sql.shuffle.partitions", 1)
        .config("spark.databricks.delta.snapshotPartitions", 1)
        .config("spark.databricks.delta.checkpoint.partSize", 2)
        .config("spark.sql.parquet.compression.codec", "zstd")
        .config("spark.ui.enabled", False)
        .getOrCreate()
    )

    def table(name, columns, properties, *statements, summary="SELECT * FROM {t}"):
        t = f"delta.`{root / name}`"
        stated = ", ".join(f"'delta.{key}' = '{value}'" for key, value in properties.items())
        spark.sql(f"CREATE TABLE {t} {columns} TBLPROPERTIES ({stated})")
        for statement in statements:
            spark.sql(statement.format(t=t))
        expect(name, [json.loads(row) for row in spark.sql(summary.format(t=t)).toJSON().collect()])

    # Deleted rows as each of a bitmap's three kinds of container: a list, bits and runs.
    table(
        "spark-deletion-vectors", "(id INT) USING delta", {"enableDeletionVectors": "true", "checkpointInterval": 2},
        "INSERT INTO {t} SELECT id % 1000 FROM range(0, 140000, 1, 1)",
        "INSERT INTO {t} SELECT id FROM range(2000, 2010, 1, 1)",
        "DELETE FROM {t} WHERE id IN (2001, 2009)",
        "DELETE FROM {t} WHERE id < 1000 AND id % 3 = 0",
        summary="SELECT count(*) AS rows, sum(id) AS sum FROM {t}",
    )
    table(
        "spark-deleted-runs", "(id INT) USING delta", {"enableDeletionVectors": "true"},
        "INSERT INTO {t} SELECT id FROM range(0, 500, 1, 1)",
        "DELETE FROM {t} WHERE id BETWEEN 2 AND 300",
        "DELETE FROM {t} WHERE id BETWEEN 302 AND 497",
    )
    for mode in ["name", "id"]:
        table(
            f"spark-mapped-by-{mode}",
            "(id INT, gone STRING, geo STRUCT<lat: DOUBLE>, lines ARRAY<STRUCT<sku: STRING>>, day DATE)"
            " USING delta PARTITIONED BY (day)",
            {"columnMapping.mode": mode},
            "INSERT INTO {t} VALUES (1, 'old', struct(0.5), array(struct('a')), DATE '2026-02-01')",
            "ALTER TABLE {t} RENAME COLUMN geo.lat TO `lat deg`",
            "ALTER TABLE {t} RENAME COLUMN day TO sold",
            "ALTER TABLE {t} DROP COLUMN gone",
            "ALTER TABLE {t} ADD COLUMN gone STRING",
            "INSERT INTO {t} VALUES (2, struct(1.5), array(struct('b')), NULL, 'again')",
        )
    table(
        "spark-mapped-later", "(id INT, a STRING, b STRING) USING delta", {"appendOnly": "false"},
        "INSERT INTO {t} VALUES (1, 'was a', 'was b')",
        "ALTER TABLE {t} SET TBLPROPERTIES ('delta.columnMapping.mode' = 'name')",
        "ALTER TABLE {t} DROP COLUMN a",
        "ALTER TABLE {t} RENAME COLUMN b TO a",
    )
    inserts = [f"INSERT INTO {{t}} VALUES ({each})" for each in (1, 2, 3)]
    inserts += ["DELETE FROM {t} WHERE id = 2"]
    table("spark-checkpoint-parts", "(id INT) USING delta", {"checkpointInterval": 3}, *inserts)
    for form in ["json", "parquet"]:
        spark.conf.set("spark.databricks.delta.checkpointV2.topLevelFileFormat", form)
        policy = {"checkpointInterval": 3, "checkpointPolicy": "v2"}
        table(f"spark-checkpoint-v2-{form}", "(id INT) USING delta", policy, *inserts)
    # As the log's clean-up does, so that only the checkpoint can tell.
    for commit in root.glob("spark-checkpoint-*/_delta_log/0000000000000000000[012].json"):
        commit.unlink()
    table(
        "spark-typed-partitions",
        "(id INT, at TIMESTAMP, ok BOOLEAN, price DECIMAL(5,2)) USING delta PARTITIONED BY (at, ok, price)",
        {"appendOnly": "false"},
        "INSERT INTO {t} VALUES (1, TIMESTAMP '2026-02-01 09:30:00.125', true, 1.25)",
    )
    table(
        "spark-widened", "(id SMALLINT) USING delta", {"enableTypeWidening": "true"},
        "INSERT INTO {t} VALUES (1)",
        "ALTER TABLE {t} ALTER COLUMN id TYPE INT",
        "INSERT INTO {t} VALUES (100000)",
    )


def avro():
    def record(name, **fields):
        return {"type": "record", "name": name, "fields": [{"name": key, "type": type} for key, type in fields.items()]}

    def write(name, schema, records, codec="null"):
        with open(root / f"{name}.avro", "wb") as file:
            fastavro.writer(file, schema, records, codec=codec, sync_interval=100)

    properties = {"type": "map", "values": ["long", "double", "string", "bytes", "null"]}
    capture = record("EventData", SequenceNumber="long", Properties=properties, Body=["null", "bytes"])
    events = [
        {"SequenceNumber": n, "Properties": {"try": n, "by": "pump"}, "Body": json.dumps({"t": {"c": 20 + n}}).encode()}
        for n in range(5)
    ]
    for codec in ["null", "deflate", "snappy", "zstandard", "bzip2"]:
        write(f"capture-{codec}", capture, events, codec)

    logical = lambda type, name, **more: {"type": type, "logicalType": name, **more}
    at = dt.datetime(1969, 12, 31, 23, 59, 59, 500000)
    columns = {
        "big": ("long", -(2**63)),
        "small": ("float", 0.1),
        "price": (logical("bytes", "decimal", precision=20, scale=2), decimal.Decimal("-123456789012345678.05")),
        "day": (logical("int", "date"), dt.date(2026, 2, 1)),
        "at": (logical("long", "timestamp-micros"), at.replace(tzinfo=dt.timezone.utc)),
        "local": (logical("long", "local-timestamp-millis"), at),
        "clock": (logical("int", "time-millis"), dt.time(9, 30)),
        "id": (logical("string", "uuid"), uuid.UUID(int=1)),
        "size": ({"type": "enum", "name": "Size", "symbols": ["S", "L"]}, "L"),
        "again": (["null", "Size"], None),
        "hash": ({"type": "fixed", "name": "Hash", "size": 2}, b"\xff\x00"),
        "tree": (record("Node", n="int", next=["null", "Node"]), {"n": 1, "next": {"n": 2, "next": None}}),
    }
    schema = record("shop.Sale", **{key: type for key, (type, _) in columns.items()})
    write("types", schema, [{key: value for key, (_, value) in columns.items()}])


def zstd():
    lines = "".join(f'{{"n":{n % 100}}}\n' for n in range(40000)).encode()
    stream = zstandard.ZstdCompressor(write_checksum=True).compressobj()
    second = zstandard.ZstdCompressor(write_checksum=True).compress(b'{"n":-1}')
    (root / "frames.jsonl.zst").write_bytes(stream.compress(lines) + stream.flush() + second)


for make in [delta_rs, delta_spark, avro, zstd]:
    make()
with zipfile.ZipFile(pathlib.Path(__file__).with_name("written.zip"), "w", zipfile.ZIP_DEFLATED) as archive:
    for path in sorted(root.rglob("*")):
        if path.is_file() and path.suffix != ".crc":
            archive.write(path, path.relative_to(root))
