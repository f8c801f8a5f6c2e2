import type { Syntax } from './syntax';
import { className } from './types';

const AS_JSON = String.raw`def as_json(value):
    """The JSON text of a value."""
    text = F.to_json(F.array(value), OPTIONS)
    return F.when(value.isNotNull(), F.regexp_extract(text, r"(?s)^\[(.*)\]$", 1))`;

const JSON_OBJECT = `def json_object(fields):
    """The JSON text of an object, from that of each field. NULLs are left out."""
    members = [F.concat(as_json(F.lit(key)), F.lit(":"), text) for key, text in fields.items()]
    return F.concat(F.lit("{"), F.concat_ws(",", *members), F.lit("}"))`;

const JSON_OR_STRING = String.raw`def json_or_string(text):
    """The text itself where it is a JSON number, boolean, array or object; else a JSON string."""
    strict = {"allowSingleQuotes": "false", "allowNonNumericNumbers": "false"}
    values = F.from_json(F.concat(F.lit("["), text, F.lit(",0]")), "ARRAY<STRING>", strict)
    is_json = text.rlike(r"(?s)^\s*(true|false|null|[-+.eE0-9]+|\[.*\]|\{.*\})\s*$") & (F.size(values) == 2)
    return F.when(is_json, text).otherwise(as_json(text))`;

const OWN_NAMES = new Map([
  ['map', 'create_map'],
  ['startsWith', 'startswith'],
  ['endsWith', 'endswith'],
  ['except', 'subtract'],
]);

export const python: Syntax = {
  language: 'python',
  indent: 4,
  trailingComma: true,
  takesNames: true,
  null: 'None',
  equals: '==',
  and: '&',
  alias: 'alias',
  functions: 'F.',
  list: ['[', ']'],
  dictionary: ['{', '}'],
  namedArguments: ['({', '})'],
  entry: (key, value) => `${key}: ${value}`,
  variable: (name) => name,
  declare: (variable, value) => `${variable} = ${value}`,
  rawString: (text) => (text.includes('"') ? `r'${text}'` : `r"${text}"`),
  spread: (dictionary) => `**${dictionary}`,
  paths: (list) => list,
  atom: (type) => className(type) + (type.parameters.length ? '' : '()'),
  environment: (name) => `os.environ["${name}"]`,
  preamble({ types, environment }, fragment) {
    const names = [...types].sort();
    const line = `from pyspark.sql.types import ${names.join(', ')}`;
    const lines = `from pyspark.sql.types import (\n${names.map((name) => `    ${name},\n`).join('')})`;
    const imports = [
      ...(fragment ? [] : ['from pyspark.sql import SparkSession']),
      'from pyspark.sql import functions as F',
    ];
    if (names.length) imports.push(line.length <= 120 ? line : lines);
    const session = fragment ? [] : ['spark = SparkSession.builder.getOrCreate()'];
    return [...(environment ? ['import os'] : []), imports.join('\n'), ...session];
  },
  helpers: { as_json: AS_JSON, json_object: JSON_OBJECT, json_or_string: JSON_OR_STRING },
  api: {
    or: '|',
    not: '~',
    longSuffix: '',
    noArguments: '()',
    boolean: (value) => (value ? 'True' : 'False'),
    rename: (name) => OWN_NAMES.get(name) ?? name,
    index: (key) => `[${key}]`,
    closure: (parameters, body) => `lambda ${parameters.join(', ')}: ${body}`,
    define: (name, summary, parameters, body) =>
      `def ${name}(${parameters.join(', ')}):\n    """${summary}"""\n    return ${body}`,
  },
};
