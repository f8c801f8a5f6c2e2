"""The peers' side of the benchmark: python peers.py TOOL JOB SHAPE FILE OUT.

Each does what Flatwise does: infers from every record, explodes the same arrays, keeps parents that have none.
"""
import json
import os
import sys

tool, job, shape, path, out = sys.argv[1:]
lines = path.endswith(".jsonl")
CHAINS = {"telemetry": [["context", "custom", "dimensions"]], "orders": [["lines"], ["lines", "taxes"]], "wide": []}
chain = CHAINS[shape]


def run_duckdb():
    import duckdb

    # Without the last two options DuckDB would make maps of the sparse objects, and not columns.
    files = f"{path}/*.jsonl" if os.path.isdir(path) else path
    options = "sample_size=-1, maximum_sample_files=-1, field_appearance_threshold=0, map_inference_threshold=-1"
    source = f"read_parquet('{path}')" if path.endswith(".parquet") else f"read_json('{files}', {options})"
    if job == "nested":
        duckdb.execute(f"COPY (FROM {source}) TO '{out}' (FORMAT parquet)")
        return
    # `sql` would bind the query, and so infer, more than once.
    if job == "schema":
        print(duckdb.execute(f"DESCRIBE SELECT * FROM {source}").fetchall())
        return

    def outer(array):
        return f"unnest(CASE WHEN len({array}) > 0 THEN {array} ELSE [NULL] END)"

    query = {
        "telemetry": f"""SELECT id, unnest(context.data), unnest(context.session), unnest(d.customerInfo)
            FROM (SELECT id, context, {outer('context.custom.dimensions')} AS d FROM {source})""",
        "orders": f"""SELECT orderId, placed, unnest(customer, recursive := true), note, l.sku, l.quantity, l.price, unnest(t)
            FROM (SELECT *, {outer('l.taxes')} AS t FROM (SELECT * EXCLUDE (lines), {outer('lines')} AS l FROM {source}))""",
        "wide": f"SELECT id, {', '.join(f'unnest(group{n})' for n in range(10))} FROM {source}",
    }[shape]
    duckdb.execute(f"COPY ({query}) TO '{out}' (FORMAT {job.replace('jsonl', 'json')})")


def run_count():
    import duckdb

    reader = {
        "csv": f"read_csv('{path}', all_varchar=true, header=true, delim=',', quote='\"')",
        "jsonl": f"read_ndjson('{path}')",
        "parquet": f"read_parquet('{path}')",
    }[job]
    table = duckdb.sql(f"FROM {reader}")
    print(table.count("*").fetchall()[0][0], len(table.columns))


def run_polars():
    import polars as pl

    frame = (pl.read_ndjson if lines else pl.read_json)(path, infer_schema_length=None)
    while nested := [(name, kind) for name, kind in frame.schema.items() if isinstance(kind, (pl.Struct, pl.List))]:
        name, kind = nested[0]
        if isinstance(kind, pl.List):
            frame = frame.explode(name, empty_as_null=True)
        else:
            frame = frame.unnest(name, separator="_")
    frame.write_csv(out)


def run_pandas():
    import pandas as pd

    with open(path, encoding="utf-8") as file:
        frame = pd.json_normalize([json.loads(line) for line in file] if lines else json.load(file), sep="_")
    for keys in chain:
        name = "_".join(keys)
        frame = frame.explode(name, ignore_index=True)
        elements = [value if isinstance(value, dict) else {} for value in frame.pop(name)]
        frame = frame.join(pd.json_normalize(elements, sep="_").add_prefix(f"{name}_"))
    # An object that is sometimes null leaves an empty column of its own.
    frame.dropna(axis=1, how="all").to_csv(out, index=False)


def run_flatterer():
    import flatterer

    # It always writes a table for each array, so it does not repeat parents.
    flatterer.flatten(path, out, ndjson=lines, force=True, threads=0)


globals()[f"run_{tool}"]()
