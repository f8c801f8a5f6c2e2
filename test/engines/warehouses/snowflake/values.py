"""Snowflake's values and conversions, as its reference pages give them. "Assumed" marks what those leave open.

SQL NULL is None. A VARIANT is JSON_NULL, a bool, Decimal, float, str, list or dict.
"""

import base64
import json
import re
from datetime import date, datetime, time, timedelta
from decimal import ROUND_HALF_UP, Decimal, getcontext

getcontext().prec = 1000

JSON_NULL = object()
INTEGER = "NUMBER(38,0)"
# A time zone that shows any code which depends on it.
SESSION_ZONE = "+05:30"
BOOLEANS = dict.fromkeys("true t yes y on 1".split(), True) | dict.fromkeys("false f no n off 0".split(), False)
MOMENT = re.compile(r"(\d{4})-(\d\d?)-(\d\d?)(?:[T ](\d\d):(\d\d):(\d\d)(?:\.(\d{1,9}))? ?(Z|[-+]\d\d:?\d\d)?)?")


class SqlError(Exception):
    pass


def parse_json(text, keep_last_duplicate=False):
    """PARSE_JSON: a number is exact unless it has an exponent or does not fit a NUMBER."""

    def number(literal):
        whole, _, fraction = literal.lstrip("-").partition(".")
        fits = len(whole.lstrip("0") + fraction) <= 38 and len(fraction) <= 37
        return Decimal(literal) if fits and "e" not in literal.lower() else float(literal)

    def members(pairs):
        if len(dict(pairs)) < len(pairs) and not keep_last_duplicate:
            raise SqlError("Duplicate object attribute")
        return dict(pairs)

    def with_nulls(value):
        if isinstance(value, dict):
            return {key: with_nulls(each) for key, each in value.items()}
        if isinstance(value, list):
            return [with_nulls(each) for each in value]
        return JSON_NULL if value is None else value

    return with_nulls(json.loads(text, parse_int=number, parse_float=number, object_pairs_hook=members))


def to_json(value):
    if isinstance(value, dict):
        return "{" + ",".join(f"{json.dumps(key)}:{to_json(value[key])}" for key in sorted(value)) + "}"
    if isinstance(value, list):
        return "[" + ",".join(map(to_json, value)) + "]"
    if isinstance(value, Decimal):
        # Assumed, as the worse case: trailing zeros go.
        return f"{value.normalize():f}"
    if isinstance(value, float):
        # Assumed: the 16 digits that Snowflake's examples show.
        return f"{value:.15e}" if value - value == 0 else json.dumps(value)
    return "undefined" if value is None else "null" if value is JSON_NULL else json.dumps(value)


def get(value, step):
    """GET, and so the path operators: NULL for a missing step or the wrong kind of container."""
    if step == "":
        raise SqlError("A field name must not be empty")
    if isinstance(step, str):
        return value.get(step) if isinstance(value, dict) else None
    return value[int(step)] if isinstance(value, list) and step is not None and step < len(value) else None


def cast(value, to):
    """CAST. A JSON null becomes NULL in every type but VARIANT."""
    if to == "VARIANT":
        return value
    if value is None or value is JSON_NULL:
        return None
    try:
        return convert(value, to)
    except (ArithmeticError, AttributeError, KeyError, TypeError, ValueError) as error:
        raise SqlError(f"Failed to cast {value!r} to {to}") from error


def convert(value, to):
    if to == "VARCHAR":
        return value if isinstance(value, str) else to_json(value)
    if to == "BOOLEAN":
        return BOOLEANS[value.lower()] if isinstance(value, str) else bool(value + 0)
    if to == "FLOAT":
        return float(value)
    if to == "TIME":
        return time.fromisoformat(value)
    if to.startswith("NUMBER"):
        precision, scale = map(int, re.findall(r"\d+", to))
        rounded = Decimal(value).quantize(Decimal(1).scaleb(-scale), ROUND_HALF_UP)
        if abs(rounded) >= 10 ** (precision - scale):
            raise ValueError
        return rounded
    # Digits are a count since 1970, so that "20240104" is no day in 2024.
    digits = str(value) if isinstance(value, (str, Decimal)) else ""
    return moment(from_epoch(digits, 0) if digits.isdigit() else value, to)


def moment(text, to):
    """The ISO formats that AUTO detects. The result is text, since Python has no year 0 and no nanoseconds."""
    year, *rest, fraction, offset = MOMENT.fullmatch(text).groups()
    # Assumed, as the worse case: the year 0 is accepted.
    local = datetime(int(year) or 2000, *(int(part or 0) for part in rest))
    if to == "DATE":
        return year + date.isoformat(local)[4:]
    zone = (offset or SESSION_ZONE) if to == "TIMESTAMP_LTZ" else ""
    return f"{year}{local.isoformat()[4:]}.{fraction or 0}{zone}"


def rank_of_instant(text):
    """What orders TIMESTAMP_LTZ values. The calendar repeats every 400 years, which brings any year within Python's."""
    year, *rest, fraction, offset = MOMENT.fullmatch(text).groups()
    cycles, year = divmod(int(year), 400)
    local = datetime(2000 + year, *map(int, rest), tzinfo=datetime.strptime(offset, "%z").tzinfo)
    return cycles * 146097 * 86400 + int(local.timestamp()) + Decimal(f"0.{fraction}")


def rank(value_type):
    """What orders the values of a type. NaN is above every number."""
    if value_type == "FLOAT":
        return lambda value: (1, 0) if value != value else (0, value)
    if value_type == "TIMESTAMP_NTZ":
        return lambda text: rank_of_instant(f"{text}Z")
    return rank_of_instant if value_type == "TIMESTAMP_LTZ" else lambda value: value


def from_epoch(count, scale):
    seconds, fraction = divmod(int(count), 10**scale)
    return f"{(datetime(1970, 1, 1) + timedelta(seconds=seconds)).isoformat()}.{fraction:0{max(scale, 1)}}Z"


def cell_text(value, column_type):
    if value is None:
        return None
    if column_type == "VARIANT":
        return to_json(value)
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    return str(value).lower() if isinstance(value, bool) else str(value)
