"""Runs Snowflake statements in a model, with my_table.payload holding the records."""

import json
import sys
from decimal import Decimal
from typing import NamedTuple

import sqlglot
from sqlglot import exp

from expressions import SEMI_STRUCTURED, Typed, compile_expression, name_of, type_of
from values import INTEGER, SqlError, cell_text, parse_json, to_json

FLATTEN_COLUMNS = {"KEY": "VARCHAR", "INDEX": INTEGER, "VALUE": "VARIANT"}


class Table(NamedTuple):
    columns: list[tuple[str, str]]
    rows: list[list]


def only(node, *known):
    """A clause that the model would ignore must not pass."""
    if unknown := [key for key, value in node.args.items() if value and key not in known]:
        raise SqlError(f"The model does not know {unknown} in {node.key}")


def flatten(join, scope, rows):
    """FLATTEN: a container of another MODE, or a scalar, expands to nothing. OUTER then keeps one row of NULLs."""
    only(join, "this", "kind")
    call, alias = join.this.this, name_of(join.this.args["alias"].this)
    options = {each.this.name.upper(): each.expression for each in [call.this, *call.expressions]}
    source = compile_expression(options.pop("INPUT"), scope)
    outer, mode = options.pop("OUTER", exp.false()).this, options.pop("MODE", exp.Literal.string("BOTH")).name
    if options or source.type not in SEMI_STRUCTURED or any(alias == taken for taken, _ in scope):
        raise SqlError(f"Invalid FLATTEN: {join.sql('snowflake')}")

    def entries(value):
        if isinstance(value, dict) and mode != "ARRAY":
            return [(key, None, each) for key, each in value.items()]
        if isinstance(value, list) and mode != "OBJECT":
            return [(None, Decimal(index), each) for index, each in enumerate(value) if each is not None]
        return []

    keys = [(alias, name) for name in FLATTEN_COLUMNS]
    empty = [(None, None, None)] if outer else []
    expanded = [row | dict(zip(keys, entry)) for row in rows for entry in entries(source.of(row)) or empty]
    return scope | dict(zip(keys, FLATTEN_COLUMNS.values())), expanded


def row_number(window, scope, rows):
    """Assumed: VARIANTs sort in some order that is the same in every query."""
    [order] = window.args["order"].expressions
    key = compile_expression(order.this, scope)
    ranked = sorted(rows, key=lambda row: to_json(key.of(row)), reverse=bool(order.args.get("desc")))
    numbers = {id(row): Decimal(number) for number, row in enumerate(ranked, 1)}
    return Typed(INTEGER, lambda row: numbers[id(row)])


def select(query, tables):
    only(query, "with_", "expressions", "from_", "joins")
    for cte in query.ctes:
        tables = tables | {name_of(cte.args["alias"].this): select(cte.this, tables)}
    source = query.args["from_"].this
    table = select(source.this, tables) if isinstance(source, exp.Subquery) else tables[name_of(source.this)]
    if query.is_star and not query.args.get("joins"):
        return table
    alias = name_of(source.args["alias"].this)
    scope = {(alias, name): column_type for name, column_type in table.columns}
    rows = [dict(zip(scope, row)) for row in table.rows]
    for join in query.args.get("joins") or []:
        scope, rows = flatten(join, scope, rows)

    names = [name_of(each.args["alias"]) for each in query.expressions]
    if len(set(names)) < len(names):
        raise SqlError("Duplicate column name")
    values = [
        row_number(each.this, scope, rows) if isinstance(each.this.this, exp.RowNumber) else compile_expression(each.this, scope)
        for each in query.expressions
    ]
    return Table([(name, value.type) for name, value in zip(names, values)], [[value.of(row) for value in values] for row in rows])


def run(statement, tables):
    """The table that the statement returns, defines as a view, or inserts."""
    if isinstance(statement, exp.Select):
        return select(statement, tables)
    if isinstance(statement, exp.Insert):
        target, result = tables[name_of(statement.this.this)], select(statement.expression, tables)
        if result.columns != target.columns:
            raise SqlError(f"The query has the columns {result.columns}, and the table {target.columns}")
        return result
    if not isinstance(statement, exp.Create):
        raise SqlError(f"This is no statement: {statement}")
    name = name_of(statement.find(exp.Table).this if statement.kind == "TABLE" else statement.this.this)
    if name in tables:
        raise SqlError(f"Object {name} already exists")
    if statement.kind == "VIEW":
        tables[name] = select(statement.expression, tables)
        return tables[name]
    tables[name] = Table([(name_of(each.this), type_of(each.kind)) for each in statement.this.expressions if isinstance(each, exp.ColumnDef)], [])
    return None


def run_job(statements, records):
    try:
        tables = {"MY_TABLE": Table([("PAYLOAD", "VARIANT")], [[parse_json(record)] for record in records])}
        results = [run(sqlglot.parse_one(statement, "snowflake"), tables) for statement in statements]
    except (SqlError, sqlglot.errors.SqlglotError) as error:
        return {"error": str(error)}
    return {
        "tables": [
            {
                "columns": [{"name": name, "type": column_type} for name, column_type in columns],
                "rows": [[cell_text(cell, column[1]) for cell, column in zip(row, columns)] for row in rows],
            }
            for columns, rows in filter(None, results)
        ]
    }


for line in sys.stdin:
    print(json.dumps(run_job(**json.loads(line))), flush=True)
