"""Snowflake's functions, as their reference pages give them. Each takes and returns a `Typed`."""

import base64
import math
import re
from datetime import datetime, timedelta
from decimal import Decimal
from functools import reduce
from typing import Callable, NamedTuple

from values import INTEGER, JSON_NULL, SqlError, cast, from_epoch, get, parse_json, rank_of_instant

SEMI_STRUCTURED = ("VARIANT", "ARRAY", "OBJECT")
KINDS = {bool: "BOOLEAN", float: "DOUBLE", str: "VARCHAR", list: "ARRAY", dict: "OBJECT"}
# The elements of a format, longest first, and Python's letters for them.
ELEMENTS = {
    **{"TZH:TZM": "%z", "TZHTZM": "%z", "YYYY": "%Y", "HH24": "%H", "HH12": "%I", "MON": "%b", "FF3": "%f", "FF6": "%f"},
    **{"MM": "%m", "DD": "%d", "MI": "%M", "SS": "%S", "AM": "%p"},
}


class Typed(NamedTuple):
    type: str
    of: Callable


def expect(typed, *allowed):
    if allowed and typed.type != "NULL" and not typed.type.startswith(allowed):
        raise SqlError(f"Invalid argument type {typed.type}, where {' or '.join(allowed)} is due")
    return typed


def expect_one_of(typed, allowed):
    return expect(typed, *([allowed] if isinstance(allowed, str) else allowed))


def strict(result_type, function, *arguments):
    """A function that gives NULL when any argument is NULL."""

    def of(row):
        values = [argument.of(row) for argument in arguments]
        return None if any(value is None for value in values) else function(*values)

    return Typed(result_type, of)


def taking(result_type, function, *types):
    """A strict function whose first arguments must have these types."""
    return lambda *arguments: strict(result_type, function, *map(expect_one_of, arguments, types), *arguments[len(types) :])


def gathering(result_type, function):
    """A function of the list of its arguments, NULLs too."""
    return lambda *arguments: Typed(result_type or arguments[0].type, lambda row: function([each.of(row) for each in arguments]))


def trying(function):
    def tried(*values):
        try:
            return function(*values)
        except (SqlError, ValueError):
            return None

    return tried


def failing(function):
    def failed(*values):
        try:
            return function(*values)
        except ValueError as error:
            raise SqlError(str(error)) from error

    return failed


try_cast = trying(cast)


def present(values):
    return [value for value in values if value is not None]


def pattern_of(source):
    """`$` is the end of the whole subject. Patterns are POSIX, so they have no look-around."""
    if "(?" in source.replace("\\(", ""):
        raise SqlError(f"Invalid regular expression {source}")
    return re.compile(re.sub(r"(?<!\\)\$$", r"\\Z", source))


def kind_of(value):
    if isinstance(value, Decimal):
        return "INTEGER" if value == value.to_integral_value() else "DECIMAL"
    return "NULL_VALUE" if value is JSON_NULL else KINDS[type(value)]


def python_format(written):
    return re.sub(f'"([^"]*)"|{"|".join(ELEMENTS)}', lambda found: found[1] or ELEMENTS[found[0]], written)


def read_time(to):
    return lambda text, written: cast(datetime.strptime(text, python_format(written)).isoformat(), to)


def in_utc(zone, instant):
    if zone != "UTC":
        raise SqlError("The model knows only UTC")
    return (datetime(1970, 1, 1) + timedelta(microseconds=int((rank_of_instant(instant) - rank_of_instant("1970-01-01T00:00:00.0Z")) * 10**6))).isoformat()


def to_char(value, written):
    if isinstance(value, bytes):
        return value.decode(written)
    moment = datetime.fromisoformat(value)
    return moment.strftime(python_format(written).replace("%Y", f"{moment.year:04}"))


def iff(test, then, otherwise):
    expect(test, "BOOLEAN")
    return Typed(otherwise.type if then.type == "NULL" else then.type, lambda row: (then if test.of(row) else otherwise).of(row))


def timestamp_ltz(value, detail):
    if value.type.startswith("NUMBER"):
        return strict("TIMESTAMP_LTZ", lambda count, scale: from_epoch(count, int(scale)), value, detail)
    return taking("TIMESTAMP_LTZ", failing(read_time("TIMESTAMP_LTZ")), "VARCHAR")(value, detail)


def read_json(text, option=""):
    return parse_json(text, option == "d")


def decode_base64(text):
    return base64.b64decode(text, validate=True).decode()


def flattened(arrays):
    if not all(isinstance(each, list) for each in arrays):
        raise SqlError("Not an array of arrays")
    return [item for each in arrays for item in each]


def with_key(held, key, value, _replace):
    return held | {key: value}


FUNCTIONS = {
    "abs": lambda value: strict(value.type, abs, value),
    "array_compact": taking("ARRAY", lambda items: [each for each in present(items) if each is not JSON_NULL], "ARRAY"),
    "array_construct": gathering("ARRAY", list),
    "array_construct_compact": gathering("ARRAY", present),
    "array_except": taking("ARRAY", lambda items, others: [each for each in items if each not in others], "ARRAY", "ARRAY"),
    "array_flatten": taking("ARRAY", flattened, "ARRAY"),
    "array_generate_range": taking("ARRAY", lambda start, stop: list(map(Decimal, range(int(start), int(stop))))),
    "array_size": taking(INTEGER, lambda value: Decimal(len(value)) if isinstance(value, list) else None, SEMI_STRUCTURED),
    "array_to_string": taking("VARCHAR", lambda items, gap: gap.join(cast(each, "VARCHAR") for each in items), "ARRAY"),
    "as_array": taking("ARRAY", lambda value: value if isinstance(value, list) else None),
    "as_object": taking("OBJECT", lambda value: value if isinstance(value, dict) else None),
    "base64_decode_string": taking("VARCHAR", failing(decode_base64), "VARCHAR"),
    "try_base64_decode_string": taking("VARCHAR", trying(decode_base64), "VARCHAR"),
    "coalesce": gathering(None, lambda values: next(iter(present(values)), None)),
    "ifnull": gathering(None, lambda values: next(iter(present(values)), None)),
    "convert_timezone": taking("TIMESTAMP_TZ", in_utc, "VARCHAR", "TIMESTAMP_LTZ"),
    "floor": taking(INTEGER, lambda value: Decimal(math.floor(value)), "NUMBER"),
    "get": taking("VARIANT", get, SEMI_STRUCTURED),
    "greatest_ignore_nulls": gathering(INTEGER, lambda values: max(present(values), default=None)),
    "iff": iff,
    "nullif": gathering(None, lambda values: None if values[0] == values[1] else values[0]),
    "object_construct": lambda: Typed("OBJECT", lambda _: {}),
    "object_insert": taking("OBJECT", with_key, SEMI_STRUCTURED, "VARCHAR"),
    "object_keys": taking("ARRAY", list, "OBJECT"),
    "parse_json": taking("VARIANT", failing(read_json), "VARCHAR"),
    "try_parse_json": taking("VARIANT", trying(read_json), "VARCHAR"),
    "regexp_instr": taking(INTEGER, lambda text, source: found.start() + 1 if (found := pattern_of(source).search(text)) else 0, "VARCHAR"),
    "regexp_replace": taking("VARCHAR", lambda text, source, groups: pattern_of(source).sub(groups, text), "VARCHAR"),
    "strip_null_value": taking("VARIANT", lambda value: None if value is JSON_NULL else value, "VARIANT"),
    "to_array": taking("ARRAY", lambda value: None if value is JSON_NULL else value if isinstance(value, list) else [value]),
    "to_binary": taking("BINARY", lambda text, _: base64.b64decode(text), "VARCHAR"),
    "to_char": taking("VARCHAR", to_char, ("TIMESTAMP_NTZ", "TIMESTAMP_TZ", "BINARY")),
    "to_timestamp_ltz": timestamp_ltz,
    "typeof": taking("VARCHAR", kind_of, "VARIANT"),
    **{f"to_{to.lower()}": taking(to, failing(read_time(to)), "VARCHAR") for to in ("DATE", "TIMESTAMP_NTZ")},
    **{f"try_to_{to.lower()}": taking(to, trying(read_time(to)), "VARCHAR") for to in ("DATE", "TIMESTAMP_NTZ", "TIMESTAMP_LTZ")},
}

# The last argument is the lambda, as a function of its parameters.
LAMBDA_FUNCTIONS = {
    "filter": taking("ARRAY", lambda items, test: list(filter(test, items)), "ARRAY"),
    "transform": taking("ARRAY", lambda items, change: list(map(change, items)), "ARRAY"),
    "reduce": taking("OBJECT", lambda items, start, step: reduce(step, items, start), "ARRAY"),
}
