"""Runs queries on the SQL Server that FLATWISE_SQL_SERVER names. Each job is rolled back, so nothing stays.

Reads {"rows", "queries"} on each line, and answers with {"tables"} or {"error"}.
"""

import base64
import json
import os
import sys

import mssql_python

DESCRIBE = "SELECT name, system_type_name FROM sys.dm_exec_describe_first_result_set(?, NULL, 0) ORDER BY column_ordinal"


def cell(value):
    if value is None:
        return None
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, (bytes, bytearray)):
        return base64.b64encode(value).decode()
    return value.isoformat() if hasattr(value, "isoformat") else str(value)


def table(cursor, query):
    cursor.execute(query)
    rows = [[cell(value) for value in row] for row in cursor.fetchall()]
    cursor.execute(DESCRIBE, (query,))
    # Times have seven digits unless a type says otherwise.
    columns = [{"name": name, "type": kind.replace("(7)", "")} for name, kind in cursor.fetchall()]
    return {"columns": columns, "rows": rows}


def run(connection, rows, queries):
    cursor = connection.cursor()
    try:
        cursor.execute("CREATE SCHEMA raw")
        cursor.execute("CREATE TABLE raw.events (body nvarchar(max), row_key bigint, batch nvarchar(max))")
        for row in rows:
            cursor.execute("INSERT INTO raw.events VALUES (?, ?, ?)", tuple(row))
        try:
            return {"tables": [table(cursor, query) for query in queries]}
        except mssql_python.DatabaseError as error:
            return {"error": str(error)}
    finally:
        cursor.close()
        connection.rollback()


server = mssql_python.connect(os.environ["FLATWISE_SQL_SERVER"], autocommit=False)
for line in sys.stdin.buffer:
    print(json.dumps(run(server, **json.loads(line))), flush=True)
