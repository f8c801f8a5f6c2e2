import { SHARED_HELPERS } from '../python/helpers';
import type { Library } from '../python/script';

const JSON_TEXT = String.raw`def decode(text, schema):
    """JSON text as a struct. Unlike str.json_decode, which reads 2.6 as the integer 2, it fails on a misfit."""

    def read(batch):
        lines = batch.fill_null("{}").str.replace_all(r"[\r\n]", " ").str.replace(r"^\s*(null)?\s*$", "{}")
        frame = pl.read_ndjson(lines.str.join("\n").item().encode(), schema=schema) if len(batch) else pl.DataFrame(schema=schema)
        return frame.to_struct()

    return text.map_batches(read, pl.Struct(schema), is_elementwise=True)


def each(values, function):
    """The text that a Python function makes of each value, for what Polars has no exact operation for."""

    def apply(batch):
        return pl.Series([None if value is None else function(value) for value in batch.to_list()], dtype=pl.String)

    return values.map_batches(apply, pl.String, is_elementwise=True)


def dump_or_null(value):
    return None if value is None else dump(value)


def parse_json(text, lenient=False):
    """Compact JSON text. The helpers below take values in this form."""
    return each(text, lambda one: dump_or_null(load(one, lenient)))


def to_json(value):
    return each(value, dump)


def only_object(value):
    return pl.when(value.str.starts_with("{")).then(value)


def only_array(value):
    return pl.when(value.str.starts_with("[")).then(value)


def only_scalar(value):
    return pl.when(~value.str.contains(r"^[\[{]")).then(value)


def members(value, keys):
    """An object as a struct of the JSON text at these keys."""

    def split(text):
        found = load(text)
        return json.dumps({key: dump_or_null(found.get(key)) for key in keys})

    return each(only_object(value), split).str.json_decode(pl.Struct(dict.fromkeys(keys, pl.String)))


def elements(value, one_or_many=False):
    """An array as a list of JSON text."""
    array = pl.coalesce(only_array(value), "[" + value + "]") if one_or_many else only_array(value)
    texts = each(array, lambda text: json.dumps([dump_or_null(item) for item in load(text)]))
    return texts.str.json_decode(pl.List(pl.String))


ENTRIES = pl.List(pl.Struct({"key": pl.String, "value": pl.String}))


def entries(value, keep_nulls=True):
    """An object as a list of its keys, each with its JSON text."""

    def split(text):
        found = [(key, item) for key, item in load(text).items() if keep_nulls or item is not None]
        return json.dumps([{"key": key, "value": dump_or_null(item)} for key, item in found])

    return each(only_object(value), split).str.json_decode(ENTRIES)


def pairs(value, name_key, value_key):
    """An array of names and values as a list of the names, each with its JSON text."""

    def split(text):
        named = [item for item in load(text) if isinstance(item, dict) and type(item.get(name_key)) is str]
        return json.dumps([{"key": item[name_key], "value": dump_or_null(item.get(value_key))} for item in named])

    return each(only_array(value), split).str.json_decode(ENTRIES)


def positions_of_keys(wanted, other):
    """Where the key of each wanted entry is among the other entries; past their end if it is not there."""

    def find(row):
        places = {key: at for at, key in enumerate(row["other"])}
        return json.dumps([places.get(key, len(row["other"])) for key in row["wanted"]])

    key = pl.element().struct.field("key")
    keys = pl.struct(wanted=wanted.list.eval(key), other=other.list.eval(key))
    return each(keys, find).str.json_decode(pl.List(pl.Int64))


def pluck(value, key):
    return each(only_array(value), lambda text: dump([item.get(key) if isinstance(item, dict) else None for item in load(text)]))


def text_of(value):
    """A JSON string without its quotes and escapes, and any other JSON as it is."""
    return pl.coalesce(pl.when(value.str.starts_with('"')).then(value).str.json_decode(pl.String), value)`;

const CHECKS = String.raw`def fail_on(message):
    """True in every row. The query fails with the first message that is not null."""

    def check(batch):
        if batch.null_count() < len(batch):
            raise ValueError(batch.drop_nulls()[0])
        return batch.is_null()

    return message.map_batches(check, pl.Boolean, is_elementwise=True)


def refuse(test, message):
    return fail_on(pl.when(test).then(pl.lit(message)))


def required(value, text, message):
    """The value, which must be there wherever the text that it was read from is."""
    return pl.when(fail_on(pl.when(value.is_null()).then(pl.lit(message) + text))).then(value)


def strict(convert, text, *arguments, pattern=None):
    """Converts text, and fails on any that does not fit."""
    fitting = pl.when(text.str.contains(pattern)).then(text) if pattern else text
    name = text.meta.output_name(raise_if_undetermined=False)
    return required(convert(fitting, *arguments), text, f"Not a valid {convert.__name__.split('_')[1]} in {name}: ")


def misshapen(form, *values):
    """Whether any of the JSON values has another form."""
    start = {"object": r"^[^{]", "array": r"^[^\[]", "scalar": r"^[\[{]"}[form]
    return pl.any_horizontal(value.str.contains(start) for value in values)


def unparsable(text, parsed):
    return parsed.is_null() & (text.str.strip_chars() != "null")


def misfit(path, test, found):
    finding = pl.struct(path=pl.lit(path), found=pl.lit(found) if isinstance(found, str) else found)
    return pl.when(test).then(finding)


def new_keys(path, value, known, label=None):
    found = each(only_object(value), lambda text: json.dumps(unknown_members(load(text), path, known, label)))
    return found.fill_null("[]").str.json_decode(pl.List(pl.Struct({"path": pl.String, "found": pl.String})))


def findings(*some):
    return pl.concat_list(some).list.drop_nulls()


def rescued(found):
    return each(pl.when(found.list.len() > 0).then(found), object_text)


def count_findings(frames):
    found = pl.concat(frames).explode("finding", empty_as_null=False, keep_nulls=False).unnest("finding")
    counts = found.group_by("path", problem="found").agg(count=pl.len().cast(pl.Int64))
    return counts.sort("path", "problem")`;

const CASTS = String.raw`def to_boolean(text):
    return text.str.to_lowercase().replace_strict({"true": True, "false": False}, default=None, return_dtype=pl.Boolean)


def to_integer(text, dtype=pl.Int64):
    return text.cast(dtype, strict=False)


def to_double(text, dtype=pl.Float64):
    return text.cast(dtype, strict=False)


def to_decimal(text, dtype):
    # Polars rounds a half to the even digit. A 1 after it sends it away from zero.
    return text.str.replace(rf"(\.[0-9]{{{dtype.scale + 1}}})[0-9]*$", "${'$'}{1}1").cast(dtype, strict=False)


def parse_date(text, layout):
    return text.str.to_date(layout, strict=False)


def parse_timestamp(text, layout):
    if "%M" not in layout:
        text, layout = text + " 00", layout + " %M"
    return text.str.to_datetime(layout, time_unit="us", strict=False)


def parse_instant(text, layout):
    return parse_timestamp(text, layout).dt.replace_time_zone("UTC")


def to_date(text):
    return parse_date(text, "%Y-%m-%d")


def to_timestamp(text):
    return parse_timestamp(text.str.replace(" ", "T"), "%Y-%m-%dT%H:%M:%S%.f")


def to_instant(text):
    return parse_instant(text.str.replace(" ", "T"), "%Y-%m-%dT%H:%M:%S%.f%#z")


def to_time(text):
    return text.str.to_time("%H:%M:%S%.f", strict=False)


def to_binary(text):
    return text.str.decode("base64", strict=False)


def from_utf8(data):
    return data.cast(pl.String)


def from_epoch(count, unit):
    factor = {"seconds": 1_000_000, "milliseconds": 1_000, "microseconds": 1}.get(unit)
    count = count.cast(pl.Int64)
    return (count * factor if factor else count // 1_000).cast(pl.Datetime("us", "UTC"))


def from_decimal_seconds(count):
    return from_epoch((count.cast(pl.Decimal(38, 6)) * 1_000_000).cast(pl.Int64, strict=False), "microseconds")


def shift(count, places):
    """An integer divided by a power of ten, exactly."""
    return (count.cast(pl.Decimal(38, places)) / 10**places).cast(pl.Decimal(19 + places, places))


def double_text(value):
    return value.cast(pl.String).str.strip_suffix(".0").str.replace("inf", "Infinity")


def time_text(value, layout="%H:%M:%S%.6f"):
    return value.dt.to_string(layout).str.replace(r"\.?0*$", "")


def timestamp_text(value):
    return time_text(value, "%Y-%m-%dT%H:%M:%S%.6f")


def instant_text(value):
    return timestamp_text(value) + "Z"`;

export const POLARS: Library = {
  imports: { pl: 'import polars as pl' },
  helpers: [SHARED_HELPERS, JSON_TEXT, CHECKS, CASTS].join('\n\n\n'),
};
