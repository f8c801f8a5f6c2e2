"""Runs Snowflake statements in a model, with my_table.payload holding the records."""

import json
import sys
from collections import Counter
from decimal import Decimal
from typing import NamedTuple

import sqlglot
from sqlglot import exp

from expressions import compile_expression, name_of, type_of
from functions import FUNCTIONS, LAMBDA_FUNCTIONS, SEMI_STRUCTURED, Typed, expect
from values import INTEGER, SqlError, cell_text, parse_json, to_json

# sqlglot would translate these calls into its own terms. The model wants them as they are written.
for known in [*FUNCTIONS, *LAMBDA_FUNCTIONS]:
    for table in "FUNCTIONS", "FUNCTION_PARSERS":
        getattr(sqlglot.Dialect.get_or_raise("snowflake").parser_class, table).pop(known.upper(), None)

SOURCE_COLUMNS = [("ROW_KEY", INTEGER), ("BATCH", "VARCHAR"), ("PAYLOAD", "VARIANT")]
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


def count_groups(query, table):
    """Only the grouping of all of a table's columns, with COUNT(*) last."""
    *keys, count = query.expressions
    if [name_of(each.this) for each in keys] != [name for name, _ in table.columns] or keys != query.args["group"].expressions:
        raise SqlError("The model groups only by every column")
    if count.this.sql() != "COUNT(*)":
        raise SqlError(f"The model does not know {count.sql()}")
    rows = [[*row, Decimal(size)] for row, size in Counter(map(tuple, table.rows)).items()]
    return Table([*table.columns, (name_of(count.args["alias"]), INTEGER)], rows)


def select(query, tables):
    if isinstance(query, exp.Union):
        only(query, "this", "expression")
        first, second = select(query.this, tables), select(query.expression, tables)
        if first.columns != second.columns:
            raise SqlError("The queries of a UNION ALL differ in their columns")
        return Table(first.columns, first.rows + second.rows)
    only(query, "with_", "expressions", "from_", "joins", "where", "group", "order")
    for cte in query.ctes:
        tables = tables | {name_of(cte.args["alias"].this): select(cte.this, tables)}
    source = query.args["from_"].this
    table = select(source.this, tables) if isinstance(source, exp.Subquery) else tables[name_of(source.this)]
    if query.is_star and not query.args.get("joins"):
        return table
    if query.args.get("group"):
        return count_groups(query, table)
    alias = name_of(source.args["alias"].this)
    scope = {(alias, name): column_type for name, column_type in table.columns}
    rows = [dict(zip(scope, row)) for row in table.rows]
    for join in query.args.get("joins") or []:
        scope, rows = flatten(join, scope, rows)
    if where := query.args.get("where"):
        test = expect(compile_expression(where.this, scope), "BOOLEAN")
        rows = [row for row in rows if test.of(row)]

    names = [name_of(each.args.get("alias") or each.this) for each in query.expressions]
    if len(set(names)) < len(names):
        raise SqlError("Duplicate column name")
    values = [
        row_number(each.this, scope, rows) if isinstance(each.this, exp.Window) else compile_expression(each.unalias(), scope)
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
        tables = {"MY_TABLE": Table(SOURCE_COLUMNS, [[key and Decimal(key), batch, parse_json(text)] for key, batch, text in records])}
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
