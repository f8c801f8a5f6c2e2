import { DEFAULT_PARTITION, NOT_DATA } from '../../program/folders';
import { regex } from './syntax';

/** The Python that needs neither library, or only helpers that both define. */
export const SHARED_HELPERS = String.raw`def data_files(folder, endings):
    """The files in and below a folder, less those that are hidden or a writer's own."""
    not_data = re.compile(${regex(NOT_DATA)})
    names = sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())
    paths = [folder / name for name in names if name.lower().endswith(endings) and not not_data.search(name)]
    if not paths:
        raise FileNotFoundError(f"There are no data files in {folder}")
    return paths


def matching_files(pattern):
    paths = sorted(glob.glob(pattern, recursive=True))
    if not paths:
        raise FileNotFoundError(f"No file matches {pattern}")
    return paths


def partition(path, pattern):
    """The value in the name of a folder such as year=2026."""
    found = re.search(pattern, path)
    value = unquote(found[1]) if found else ""
    return None if value in ("", "${DEFAULT_PARTITION}") else value


def read_records(path, encoding=None):
    """The JSON text of each record: the elements of a lone array, or else the file's values."""
    data = Path(path).read_bytes()
    if data.startswith(b"\x1f\x8b"):
        data = gzip.decompress(data)
    text = data.decode(encoding or json.detect_encoding(data))
    decoder = json.JSONDecoder(parse_int=str)

    def split(text, gap):
        at = gap.match(text).end()
        while at < len(text):
            end = decoder.raw_decode(text, at)[1]
            yield text[at:end]
            at = gap.match(text, end).end()

    try:
        values = list(split(text, re.compile(r"\s*")))
    except json.JSONDecodeError as error:
        raise ValueError(f"{path} is not JSON. {error}") from None
    if len(values) == 1 and values[0].startswith("["):
        return list(split(values[0][1:-1], re.compile(r"[\s,]*")))
    return values


class Number(str):
    """A JSON number as it is written, so that no digit is lost."""


DECODER = json.JSONDecoder(parse_int=Number, parse_float=Number, parse_constant=Number)


def load(text, lenient=False):
    """The value that JSON text or its UTF-8 holds."""
    try:
        return DECODER.decode(text.decode() if isinstance(text, bytes) else text)
    except ValueError as error:
        if lenient:
            return None
        raise ValueError(f"Not JSON: {text[:200]!r}. {error}") from None


def cell_text(value):
    """A string as it is, a time as ISO 8601, bytes as Base64, and anything else as JSON."""
    if isinstance(value, str):
        return value
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    if isinstance(value, dt.datetime) and value.tzinfo:
        return cell_text(value.astimezone(dt.timezone.utc).replace(tzinfo=None)) + "Z"
    if isinstance(value, (dt.date, dt.time)):
        return re.sub(r"(\.\d*?)0+$", r"\1", value.isoformat())
    return dump(value) if isinstance(value, (dict, list, int, float, decimal.Decimal)) else str(value)


def dump(value):
    """Compact JSON text, with every digit of each number."""
    if isinstance(value, Number):
        return str(value)
    if isinstance(value, dict):
        return "{" + ",".join([f"{dump(str(cell_text(key)))}:{dump(item)}" for key, item in value.items()]) + "}"
    if isinstance(value, list):
        return "[" + ",".join([dump(item) for item in value]) + "]"
    if isinstance(value, decimal.Decimal):
        return format(value, "f")
    if value is None or isinstance(value, (int, float)):
        return json.dumps(value).removesuffix(".0")
    return json.encoder.encode_basestring(cell_text(value))


def unknown_members(value, path, known, label):
    """The path of each key that is not known, with the label or else its JSON."""
    pairs = value.items() if isinstance(value, dict) else ()
    return [{"path": f"{path}.{key}", "found": label or dump(item)} for key, item in pairs if key not in known]


def object_text(findings):
    return "{" + ",".join(f"{dump(one['path'])}:{one['found']}" for one in findings) + "}" if findings else None


def read_integer(value):
    return strict(to_integer, text_of(value), pattern="^-?(0|[1-9][0-9]*)$")


def read_double(value):
    return strict(to_double, text_of(value), pattern="^(NaN|-?(Infinity|(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?))$")


def read_boolean(value):
    return strict(to_boolean, text_of(value), pattern="^(true|false)$")`;
