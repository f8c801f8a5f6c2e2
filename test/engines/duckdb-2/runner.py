"""Answers each line of {scripts, records} with the results of the scripts' queries, in an empty database."""

import json
import sys

import duckdb


def table_of(relation):
    types = [str(each) for each in relation.types]
    cells = [f"to_base64(#{at})" if name == "BLOB" else f"#{at}::VARCHAR" for at, name in enumerate(types, 1)]
    columns = [{"name": name, "type": type_name} for name, type_name in zip(relation.columns, types)]
    return {"columns": columns, "rows": relation.project(", ".join(cells)).fetchall()}


def run(request):
    with duckdb.connect(config={"threads": 2, "autoinstall_known_extensions": False}) as connection:
        # A time zone that shows any code which depends on it.
        connection.execute("SET TimeZone = 'Asia/Kolkata'; SET enable_progress_bar = false")
        if request.get("records") is not None:
            connection.execute("CREATE TABLE my_table (id BIGINT, row_key BIGINT, batch VARCHAR, payload VARCHAR)")
            lists = "unnest($1::JSON::BIGINT[]), unnest($2::JSON::VARCHAR[]), unnest($3::JSON::VARCHAR[])"
            insert = f"INSERT INTO my_table SELECT NULL, {lists}"
            records = request["records"]
            connection.execute(insert, [json.dumps([each[key] for each in records]) for key in ("row_key", "batch", "json")])
        tables = []
        for script in request["scripts"]:
            for statement in connection.extract_statements(script):
                if statement.type == duckdb.StatementType.SELECT:
                    tables.append(table_of(connection.sql(statement)))
                else:
                    connection.execute(statement)
        return {"tables": tables}


for line in sys.stdin:
    try:
        outcome = run(json.loads(line))
    except duckdb.Error as error:
        outcome = {"error": str(error)}
    except UnicodeDecodeError as error:
        # DuckDB's message quotes bytes of the file.
        outcome = {"error": error.object.decode(errors="replace")}
    print(json.dumps(outcome), flush=True)
