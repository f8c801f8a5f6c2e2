import { SHARED_HELPERS } from '../python/helpers';
import type { Library } from '../python/script';

const VALUES = String.raw`def objects(values):
    return pd.Series(values, dtype=object)


def column(like, values, dtype=None):
    """A Series with the index of another: of an Arrow type, or else of Python's own values."""
    name = like.name if isinstance(like, pd.Series) else None
    if dtype is None:
        return pd.Series(values, like.index, object, name)
    return pd.Series(pd.arrays.ArrowExtensionArray(pa.array(values, dtype)), like.index, name=name)


def each(values, function, dtype=None):
    """Like Series.map, which would make floats of integers that stand beside a null."""
    items = values.tolist() if values.dtype == object else pa.array(values.array).to_pylist()
    return column(values, [None if item is None else function(item) for item in items], dtype)


def plain(value):
    """A DataFrame's value in Python's own types, with None for each way to be missing."""
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if not pd.api.types.is_list_like(value):
        return None if pd.isna(value) else value.item() if isinstance(value, (np.number, np.bool_)) else value
    # Arrow gives a map as a list of pairs.
    is_map = len(value) > 0 and all(isinstance(item, tuple) and len(item) == 2 for item in value)
    return plain(dict(value)) if is_map else [plain(item) for item in value]


def rows_of(frame):
    """Each row of a DataFrame as a dict."""

    def values_of(series):
        if isinstance(series.dtype, pd.ArrowDtype):
            return pa.array(series.array).to_pylist(maps_as_pydicts="lossy")
        return [plain(value) for value in series.tolist()]

    names = [str(name) for name in frame.columns]
    return objects([dict(zip(names, row)) for row in zip(*[values_of(series) for _, series in frame.items()])])


def with_text(frame, **values):
    return frame.assign(**{name: column(frame, [value] * len(frame), pa.string()) for name, value in values.items()})


def read_csv(path, names=None, skip=0, encoding="utf-8", **dialect):
    """Each row as a dict of text. Unlike pd.read_csv, it tells an empty cell from empty text in quotes."""
    reading = csv.ReadOptions(skip_rows=skip, encoding=encoding)
    parsing = csv.ParseOptions(newlines_in_values=True, **dialect)
    as_text = csv.ConvertOptions(
        default_column_type=pa.string(), null_values=[""], strings_can_be_null=True, quoted_strings_can_be_null=False
    )
    table = csv.read_csv(path, reading, parsing, as_text)
    return objects((table.rename_columns(names) if names else table).to_pylist())


def parse_json(text, lenient=False):
    """The values that JSON text holds, with each number as it is written."""
    return each(text.where(text.notna(), None), lambda one: load(one if isinstance(one, bytes) else cell_text(one), lenient))


def get(values, *path):
    """What lies at these keys and positions, or None."""
    items = values.tolist()
    for step in path:
        if isinstance(step, str):
            items = [item.get(step) if isinstance(item, dict) else None for item in items]
        else:
            items = [item[step] if isinstance(item, list) and step < len(item) else None for item in items]
    return pd.Series(items, values.index, object, ".".join(map(str, path)))


def only_object(values):
    return each(values, lambda value: value if isinstance(value, dict) else None)


def only_scalar(values):
    return each(values, lambda value: None if isinstance(value, (dict, list)) else value)


def each_list(values, function, dtype=None):
    return each(values, lambda value: function(value) if isinstance(value, list) else None, dtype)


def one_or_many(values):
    return each(values, lambda value: value if isinstance(value, list) else [value])


def find(values, name_key, name):
    """The first object in each list that has this name."""

    def has_name(item):
        return isinstance(item, dict) and type(item.get(name_key)) is str and item[name_key] == name

    return each_list(values, lambda items: next(filter(has_name, items), None))


def entries(values):
    return each(only_object(values), lambda found: [{"key": key, "value": item} for key, item in found.items()])


def look_up(maps, keys):
    return column(maps, [found.get(key) if isinstance(found, dict) else None for found, key in zip(maps, keys)])


def explode(rows, position=None, keep_empty=True, **lists):
    """A row for each position in the lists. Unlike DataFrame.explode, it pads short lists and changes no value."""
    lists = {name: [one if isinstance(one, list) else [] for one in values] for name, values in lists.items()}
    lengths = [max(map(len, row)) for row in zip(*lists.values())]
    counts = [max(length, 1) for length in lengths] if keep_empty else lengths
    rows = rows.take(rows.index.repeat(counts)).reset_index(drop=True)
    for name, values in lists.items():
        padded = (one + [None] * (count - len(one)) for one, count in zip(values, counts))
        rows[name] = column(rows, [item for one in padded for item in one])
    if position:
        places = [at if length else None for length, count in zip(lengths, counts) for at in range(count)]
        rows[position] = column(rows, places, pa.int64())
    return rows


def text_of(values):
    return each(values, cell_text, pa.string())


def to_json(values):
    return each(values, dump, pa.string())


def pluck(values, key):
    return each_list(values, lambda items: dump([one.get(key) if isinstance(one, dict) else None for one in items]), pa.string())


def join(values, separator):
    return each_list(values, lambda items: separator.join(cell_text(one) for one in items if one is not None), pa.string())


def coalesce(*values):
    return functools.reduce(lambda first, second: first.where(first.notna(), second), values)`;

const CHECKS = String.raw`def any_of(*tests):
    return functools.reduce(operator.or_, [test.astype("bool[pyarrow]") for test in tests])


def all_of(*tests):
    return functools.reduce(operator.and_, [test.astype("bool[pyarrow]") for test in tests])


def holds(*tests):
    """Whether all tests are true. A null is not."""
    return all_of(*tests).to_numpy(bool, na_value=False)


def only_if(*tests, value):
    return value.where(holds(*tests))


def refuse(test, message):
    if holds(test).any():
        raise ValueError(message)


def required(value, text, message):
    """The value, which must be there wherever the text that it was read from is."""
    if value.count() < text.count():
        raise ValueError(message + text[value.isna()].dropna().iloc[0])
    return value


def strict(convert, text, *arguments, pattern=None):
    """Converts text, and fails on any that does not fit."""
    fitting = only_if(text.str.match(pattern), value=text) if pattern else text
    return required(convert(fitting, *arguments), text, f"Not a valid {convert.__name__.split('_')[1]} in {text.name}: ")


def misshapen(form, *values):
    """Whether any of the values has another form."""
    wanted = {"object": dict, "array": list, "scalar": (str, bool)}[form]
    return any_of(*[each(one, lambda value: not isinstance(value, wanted), pa.bool_()) for one in values])


def unparsable(holder, parsed):
    return all_of(parsed.isna(), text_of(holder).str.strip() != "null")


def misfit(path, test, found):
    texts = [found] * len(test) if isinstance(found, str) else found.fillna("null")
    return column(test, [[{"path": path, "found": text}] if is_so else [] for is_so, text in zip(holds(test), texts)])


def new_keys(path, values, known, label=None):
    return column(values, [unknown_members(value, path, known, label) for value in values])


def findings(*some):
    return column(some[0], [[one for found in row for one in found] for row in zip(*some)])


def rescued(found):
    return each(found, object_text, pa.string())


def count_findings(found):
    pairs = [(one["path"], one["found"]) for rows in found for row in rows for one in row]
    frame = pd.DataFrame(pairs, columns=["path", "problem"], dtype=pd.ArrowDtype(pa.string()))
    return frame.groupby(["path", "problem"]).size().astype("int64[pyarrow]").reset_index(name="count")`;

const CASTS = String.raw`def attempt(text, convert, dtype):
    """Converts each text, giving null for one that does not fit."""

    def convert_one(one):
        try:
            return pa.scalar(convert(one), dtype).as_py()
        except (ValueError, ArithmeticError):
            return None

    return each(text, convert_one, dtype)


def to_number(text, convert, dtype):
    try:
        return text.astype(pd.ArrowDtype(dtype))
    except pa.ArrowInvalid:
        # Arrow's cast takes all or nothing, and pd.to_numeric would round long integers.
        return attempt(text, convert, dtype)


def to_boolean(text):
    lower = text.str.lower()
    return only_if(lower.isin(["true", "false"]), value=lower == "true")


def to_integer(text, dtype=pa.int64()):
    return to_number(text, int, dtype)


def to_double(text, dtype=pa.float64()):
    return to_number(text, float, dtype)


def to_decimal(text, dtype):
    context = decimal.Context(dtype.precision, decimal.ROUND_HALF_UP)
    step = decimal.Decimal(1).scaleb(-dtype.scale)
    return attempt(text, lambda one: decimal.Decimal(one).quantize(step, context=context), dtype)


def parse_instant(text, layout):
    moments = pd.to_datetime(text.astype("str"), format=layout, errors="coerce", utc=True)
    return moments.dt.as_unit("us").astype(pd.ArrowDtype(pa.timestamp("us", "UTC")))


def parse_timestamp(text, layout):
    return parse_instant(text, layout).astype(pd.ArrowDtype(pa.timestamp("us")))


def parse_date(text, layout):
    return parse_timestamp(text, layout).astype(pd.ArrowDtype(pa.date32()))


def to_date(text):
    return parse_date(text, "%Y-%m-%d")


def to_instant(text):
    # With nanoseconds, pandas would take only the years 1678 to 2261.
    return parse_instant(text.str.replace(r"(\.[0-9]{6})[0-9]+", r"\1", regex=True), "ISO8601")


def to_timestamp(text):
    return to_instant(text).astype(pd.ArrowDtype(pa.timestamp("us")))


def to_time(text):
    return attempt(text, dt.time.fromisoformat, pa.time64("us"))


def to_binary(text):
    return attempt(text, lambda one: base64.b64decode(one, validate=True), pa.binary())


def from_utf8(data):
    return data.astype(pd.ArrowDtype(pa.string()))


def from_microseconds(count, convert):
    """A count that is too large gives null, where Arrow's arithmetic would fail."""

    def in_range(one):
        microseconds = int(convert(one))
        return microseconds if abs(microseconds) < 2**63 else None

    return each(count, in_range, pa.timestamp("us", "UTC"))


def from_epoch(count, unit):
    nanoseconds = {"seconds": 10**9, "milliseconds": 10**6, "microseconds": 10**3, "nanoseconds": 1}[unit]
    return from_microseconds(count, lambda one: one * nanoseconds // 1000)


def from_decimal_seconds(count):
    return from_microseconds(count, lambda one: one * 10**6)


def shift(count, places):
    """An integer divided by a power of ten, exactly."""
    return each(count, lambda one: decimal.Decimal(one).scaleb(-places), pa.decimal128(19 + places, places))`;

export const PANDAS: Library = {
  imports: {
    np: 'import numpy as np',
    pd: 'import pandas as pd',
    pa: 'import pyarrow as pa',
    pq: 'import pyarrow.parquet as pq',
    csv: 'from pyarrow import csv',
  },
  helpers: [SHARED_HELPERS, VALUES, CHECKS, CASTS].join('\n\n\n'),
};
