"""Answers each line of {target, code, ...} with the tables that the code leaves in `flat`."""

import base64
import datetime
import decimal
import json
import sys
import warnings

# Code that a library warns of is no code to commit.
warnings.simplefilter("error")


def cell(value):
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    return format(value, "f") if isinstance(value, decimal.Decimal) else json.dumps(value)


def table(names, types, columns):
    heads = [{"name": name, "type": str(dtype)} for name, dtype in zip(names, types)]
    return {"columns": heads, "rows": list(zip(*[[cell(value) for value in column] for column in columns]))}


class Polars:
    def __init__(self):
        import polars

        self.pl = polars

    def column_table(self, records):
        pl = self.pl
        return pl.DataFrame(records, schema={"row_key": pl.Int64, "batch": pl.String, "payload": pl.String})

    def from_json(self, lines):
        return self.pl.read_ndjson("\n".join(" ".join(line.split("\n")) for line in lines).encode(), infer_schema_length=None)

    def from_parquet(self, paths):
        return self.pl.concat([self.pl.read_parquet(path) for path in paths], how="diagonal_relaxed")

    def table(self, lazy):
        frame = lazy.collect()
        return table(frame.columns, frame.dtypes, [self.values(column) for column in frame.get_columns()])

    def values(self, column):
        # Python's own times end at the years 1 and 9999, and at microseconds.
        return (column.dt.to_string() if column.dtype.is_temporal() else column).to_list()


class Pandas:
    def __init__(self):
        import pandas
        import pyarrow

        self.pd, self.pa = pandas, pyarrow

    def column_table(self, records):
        return self.pd.DataFrame(records).convert_dtypes(dtype_backend="pyarrow")

    def from_json(self, lines):
        return self.pd.DataFrame([json.loads(line) for line in lines])

    def from_parquet(self, paths):
        return self.pd.concat([self.pd.read_parquet(path, dtype_backend="pyarrow") for path in paths])

    def table(self, frame):
        return table(frame.columns, frame.dtypes, [self.pa.array(column.array).to_pylist() for _, column in frame.items()])


def run(request):
    library = {"polars": Polars, "pandas": Pandas}[request["target"]]()
    names = {}
    if request["from"] == "column":
        names[request["variable"]] = library.column_table(request["records"])
    elif request["from"] == "dataframe":
        records = request.get("records")
        names[request["variable"]] = library.from_json(records["payload"]) if records else library.from_parquet(request["paths"])
    given = dict(names)
    exec(request["code"], names)
    assert all(names[name] is frame for name, frame in given.items()), "The code replaced its source."
    flat = names["flat"]
    frames = [flat[name] for name in request["tableNames"]] if isinstance(flat, dict) else [flat]
    return {"tables": [library.table(frame) for frame in frames]}


for line in sys.stdin:
    try:
        outcome = run(json.loads(line))
    except BaseException as error:  # A panic in Polars is no Exception.
        outcome = {"error": f"{type(error).__name__}: {error}"}
    print(json.dumps(outcome), flush=True)
