"""Runs statements on ZetaSQL's analyser and reference evaluator, with my_table.payload holding the records."""

import base64
import json
import sys
from datetime import date, datetime, timedelta

from google.protobuf.empty_pb2 import Empty
from zetasql.wasi._pb2.zetasql.local_service import local_service_pb2 as api
from zetasql.wasi._pb2.zetasql.public import type_pb2
from zetasql.wasi._pb2.zetasql.public.simple_table_pb2 import SimpleColumnProto

from zetasql_service import Service, ZetaSqlError

# Only what BigQuery documents, so that nothing passes by a feature that it lacks.
FEATURES = """
    ANALYTIC_FUNCTIONS BIGNUMERIC_TYPE CIVIL_TIME FOREIGN_KEYS JSON_ARRAY_FUNCTIONS
    JSON_KEYS_FUNCTION JSON_TYPE JSON_VALUE_EXTRACTION_FUNCTIONS NAMED_ARGUMENTS NUMERIC_TYPE OMIT_INSERT_COLUMN_LIST
    JSON_CONSTRUCTOR_FUNCTIONS SAFE_FUNCTION_CALL UNENFORCED_PRIMARY_KEYS WITH_ON_SUBQUERY
"""
LANGUAGE = {
    "product_mode": "PRODUCT_EXTERNAL",
    "enabled_language_features": [f"FEATURE_{name}" for name in FEATURES.split()],
    "supported_statement_kinds": [f"RESOLVED_{kind}_STMT" for kind in ("QUERY", "INSERT", "CREATE_TABLE", "CREATE_VIEW")],
    "reserved_keywords": ["QUALIFY"],
}
# A time zone that shows any code which depends on it.
OPTIONS = {"language_options": LANGUAGE, "default_timezone": "Asia/Kolkata"}
POOLS = {"definitions": [{"builtin": {}}]}
SOURCE_COLUMNS = [
    {"name": name, "type": {"type_kind": kind}}
    for name, kind in (("row_key", "TYPE_INT64"), ("value", "TYPE_STRING"), ("batch", "TYPE_STRING"), ("payload", "TYPE_JSON"))
]
# The evaluator would parse a table's JSON again for every key that a query reads.
PARSED = "WITH my_table AS (SELECT row_key, value, batch, PARSE_JSON(value, wide_number_mode => 'round') AS payload FROM my_table)"

service = Service()


def clock(bits):
    return f"{bits >> 12 & 31:02}:{bits >> 6 & 63:02}:{bits & 63:02}"


def cell_text(cell):
    field = cell.WhichOneof("value")
    value = field and getattr(cell, field)
    match field:
        case None | "string_value":
            return value
        case "int64_value" | "double_value" | "bool_value":
            return str(value).lower()
        case "numeric_value" | "bignumeric_value":
            return f"{int.from_bytes(value, 'little', signed=True)}e-{9 if field == 'numeric_value' else 38}"
        case "bytes_value":
            return base64.b64encode(value).decode()
        case "date_value":
            return (date(1970, 1, 1) + timedelta(days=value)).isoformat()
        case "timestamp_value":
            return f"{(datetime(1970, 1, 1) + timedelta(seconds=value.seconds)).isoformat()}.{value.nanos:09}Z"
        case "time_value":
            return f"{clock(value >> 30)}.{value % 2**30:09}"
        case "datetime_value":
            bits = value.bit_field_datetime_seconds
            return f"{bits >> 26:04}-{bits >> 22 & 15:02}-{bits >> 17 & 31:02}T{clock(bits)}.{value.nanos:09}"
    raise ZetaSqlError(f"No column should hold a {field}")


def table_of(columns, rows):
    return {
        "columns": [{"name": each.name, "type": type_pb2.TypeKind.Name(each.type.type_kind)[5:]} for each in columns],
        "rows": [[cell_text(cell) for cell in row.cell] for row in rows],
    }


class Session:
    def __init__(self, records):
        self.rows = [
            {"cell": [{"int64_value": key and int(key)}, {"string_value": text}, {"string_value": batch}, {"json_value": text}]}
            for key, batch, text in records
        ]
        self.created = {}
        self.catalog = None
        self.register()

    def register(self):
        """A registered catalog cannot change, so each new table needs a new one."""
        self.close()
        tables = [{"name": name, "column": each} for name, each in {"my_table": SOURCE_COLUMNS, **self.created}.items()]
        catalog = {"name": "my_dataset", "table": tables, "builtin_function_options": {"language_options": LANGUAGE}}
        content = {name: {"table_data": {}} for name in self.created} | {"my_table": {"table_data": {"row": self.rows}}}
        request = api.RegisterCatalogRequest(simple_catalog=catalog, table_content=content, descriptor_pool_list=POOLS)
        self.catalog = service.call("RegisterCatalog", request, api.RegisterResponse).registered_id

    def close(self):
        if self.catalog is not None:
            service.call("UnregisterCatalog", api.UnregisterRequest(registered_id=self.catalog), Empty)

    def call(self, method, **fields):
        common = {"options": OPTIONS, "registered_catalog_id": self.catalog, "descriptor_pool_list": POOLS}
        request = getattr(api, f"{method}Request")(**common, **fields)
        return service.call(method, request, getattr(api, f"{method}Response"))

    def query(self, sql):
        result = self.call("EvaluateQuery", sql=f"{PARSED} SELECT * FROM (\n{sql}\n)")
        return table_of(result.prepared.columns, result.content.table_data.row)

    def run(self, sql):
        """The table that the statement returns, defines as a view, or inserts."""
        code = "\n".join(line for line in sql.split("\n") if line and not line.startswith("--"))
        if code.startswith("INSERT"):
            result = self.call("EvaluateModify", sql=sql)
            return table_of(self.created[result.table_name], result.content)
        if not code.startswith("CREATE"):
            return self.query(sql)
        create = self.call("Analyze", sql_statement=sql).resolved_statement.resolved_create_statement_node
        if create.HasField("resolved_create_view_base_node"):
            view = create.resolved_create_view_base_node.resolved_create_view_stmt_node.parent
            return self.query(view.sql)
        table = create.resolved_create_table_stmt_base_node.resolved_create_table_stmt_node.parent
        columns = [SimpleColumnProto(name=each.name, type=each.type) for each in table.column_definition_list]
        self.created[table.parent.name_path[-1]] = columns
        self.register()
        return None


def run_job(statements, records):
    session = Session(records)
    try:
        return {"tables": [table for table in map(session.run, statements) if table]}
    except ZetaSqlError as error:
        return {"error": str(error)}
    finally:
        session.close()


for line in sys.stdin:
    print(json.dumps(run_job(**json.loads(line))), flush=True)
