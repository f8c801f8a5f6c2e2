"""Turns sqlglot's tree of a Snowflake expression into its type and a function of the row.

It knows only what Flatwise writes, and refuses the rest. A scope maps (alias, column) to a type, and a row maps
the same pairs to values.
"""

import operator
from decimal import Decimal

from sqlglot import exp

from functions import FUNCTIONS, LAMBDA_FUNCTIONS, SEMI_STRUCTURED, Typed, expect, strict, try_cast
from values import INTEGER, SqlError, cast, get, rank

# The keywords that Snowflake's reference bars from some use as a name.
RESERVED = set(
    """ALL ALTER AND ANY AS BETWEEN BY CASE CAST CHECK COLUMN CONNECT CONSTRAINT CREATE CROSS CURRENT CURRENT_DATE
    CURRENT_TIME CURRENT_TIMESTAMP CURRENT_USER DELETE DISTINCT DROP ELSE EXISTS FALSE FOLLOWING FOR FROM FULL GRANT
    GROUP HAVING ILIKE IN INCREMENT INNER INSERT INTERSECT INTO IS JOIN LATERAL LEFT LIKE LOCALTIME LOCALTIMESTAMP MINUS
    NATURAL NOT NULL OF ON OR ORDER QUALIFY REGEXP REVOKE RIGHT RLIKE ROW ROWS SAMPLE SELECT SET SOME START TABLE
    TABLESAMPLE THEN TO TRIGGER TRUE TRY_CAST UNION UNIQUE UPDATE USING VALUES WHEN WHENEVER WHERE WINDOW WITH""".split()
)
TYPES = {"BIGINT": INTEGER, "DOUBLE": "FLOAT", "TIMESTAMPNTZ": "TIMESTAMP_NTZ", "TIMESTAMPLTZ": "TIMESTAMP_LTZ"}
COMPARISONS = {exp.EQ: operator.eq, exp.NEQ: operator.ne, exp.LT: operator.lt, exp.LTE: operator.le, exp.GT: operator.gt, exp.GTE: operator.ge}
ARITHMETIC = {exp.Mul: operator.mul, exp.Div: lambda dividend, divisor: round(dividend / divisor, 6)}


def name_of(identifier):
    if len(identifier.name) > 255 or (not identifier.quoted and identifier.name.upper() in RESERVED):
        raise SqlError(f"{identifier.name} cannot be a name")
    return identifier.name if identifier.quoted else identifier.name.upper()


def type_of(node):
    name = node.this.name
    return f"NUMBER({','.join(each.name for each in node.expressions)})" if name == "DECIMAL" else TYPES.get(name, name)


def compile_expression(node, scope):
    def sub(child=node.this, *allowed):
        return expect(compile_expression(child, scope), *allowed)

    match node:
        case exp.Null():
            return Typed("NULL", lambda _: None)
        case exp.Literal():
            value = node.name if node.is_string else Decimal(node.name)
            return Typed("VARCHAR" if node.is_string else INTEGER, lambda _: value)
        case exp.Boolean():
            return Typed("BOOLEAN", lambda _: node.this)
        case exp.Paren():
            return sub()
        case exp.Column() | exp.Identifier():
            key = (name_of(node.args["table"]), name_of(node.this)) if isinstance(node, exp.Column) else name_of(node)
            if key not in scope:
                raise SqlError(f"Invalid identifier {node.sql('snowflake')}")
            return Typed(scope[key], lambda row: row[key])
        case exp.JSONExtract():
            typed = sub(node.this, *SEMI_STRUCTURED)
            for step in node.expression.expressions[1:]:
                typed = strict("VARIANT", lambda value, step=step.this: get(value, step), typed)
            return typed
        case exp.Bracket():
            return strict("VARIANT", get, sub(node.this, *SEMI_STRUCTURED), sub(node.expressions[0]))
        case exp.TryCast():
            to = type_of(node.to)
            return strict(to, lambda text: try_cast(text, to), sub(node.this, "VARCHAR"))
        case exp.ToBoolean() if node.args.get("safe"):
            # sqlglot's reading of TRY_CAST to BOOLEAN.
            return strict("BOOLEAN", lambda text: try_cast(text, "BOOLEAN"), sub(node.this, "VARCHAR"))
        case exp.Cast():
            to = type_of(node.to)
            return strict(to, lambda value: cast(value, to), sub())
        case exp.Case() if not node.this:
            branches = [(sub(each.this, "BOOLEAN"), sub(each.args["true"])) for each in node.args["ifs"]]
            otherwise = sub(node.args.get("default") or exp.Null())
            return Typed(branches[0][1].type, lambda row: next((then for test, then in branches if test.of(row)), otherwise).of(row))
        case exp.And() | exp.Or():
            deciding, sides = isinstance(node, exp.Or), [sub(side, "BOOLEAN") for side in node.flatten()]
            return Typed("BOOLEAN", lambda row: connect(deciding, [side.of(row) for side in sides]))
        case exp.Not():
            return strict("BOOLEAN", operator.not_, sub(node.this, "BOOLEAN"))
        case exp.Is() if isinstance(node.expression, exp.Null):
            value = sub()
            return Typed("BOOLEAN", lambda row: (value.of(row) is None) != bool(node.args.get("negate")))
        case exp.In():
            return strict("BOOLEAN", lambda value, *items: value in items, sub(), *map(sub, node.expressions))
        case exp.Between():
            return compile_expression(exp.and_(node.this >= node.args["low"], node.this <= node.args["high"]), scope)
        case exp.Binary() if type(node) in COMPARISONS:
            left = sub()
            right, order = sub(node.expression, left.type.split("(")[0]), rank(left.type)
            return strict("BOOLEAN", lambda one, other: COMPARISONS[type(node)](order(one), order(other)), left, right)
        case exp.Binary() if type(node) in ARITHMETIC:
            return strict("NUMBER(38,6)", ARITHMETIC[type(node)], sub(node.this, "NUMBER"), sub(node.expression, "NUMBER"))
        case exp.DPipe():
            return strict("VARCHAR", operator.add, sub(node.this, "VARCHAR"), sub(node.expression, "VARCHAR"))
        case exp.Neg():
            return strict(sub().type, operator.neg, sub())
        case exp.Anonymous() if node.name.lower() in LAMBDA_FUNCTIONS:
            *arguments, function = node.expressions
            names = [name_of(each) for each in function.expressions]
            body = compile_expression(function.this, scope | dict.fromkeys(names, "VARIANT"))
            apply = lambda row: lambda *values: body.of(row | dict(zip(names, values)))  # noqa: E731
            return LAMBDA_FUNCTIONS[node.name.lower()](*map(sub, arguments), Typed(body.type, apply))
        case exp.Anonymous() if node.name.lower() in FUNCTIONS:
            return FUNCTIONS[node.name.lower()](*map(sub, node.expressions))
    raise SqlError(f"The model does not know {node.sql('snowflake')}")


def connect(deciding, values):
    """AND, which false decides, or OR, which true decides. Assumed, as the worse case: every side is evaluated."""
    return deciding if deciding in values else None if None in values else not deciding
