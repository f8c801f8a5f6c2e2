import type { Syntax } from './syntax';
import { className } from './types';

const AS_JSON = String.raw`/** The JSON text of a value. */
def asJson(value: Column): Column = {
  val text = to_json(array(value), OPTIONS)
  when(value.isNotNull, regexp_extract(text, """(?s)^\[(.*)\]$""", 1))
}`;

const JSON_OBJECT = `/** The JSON text of an object, from that of each field. NULLs are left out. */
def jsonObject(fields: (String, Column)*): Column = {
  val members = fields.map { case (key, text) => concat(asJson(lit(key)), lit(":"), text) }
  concat(lit("{"), concat_ws(",", members: _*), lit("}"))
}`;

const JSON_OR_STRING = String.raw`/** The text itself where it is a JSON number, boolean, array or object; else a JSON string. */
def jsonOrString(text: Column): Column = {
  val strict = Map("allowSingleQuotes" -> "false", "allowNonNumericNumbers" -> "false")
  val values = from_json(concat(lit("["), text, lit(",0]")), ArrayType(StringType), strict)
  val isJson = text.rlike("""(?s)^\s*(true|false|null|[-+.eE0-9]+|\[.*\]|\{.*\})\s*$""") && size(values) === 2
  when(isJson, text).otherwise(asJson(text))
}`;

const asColumns = (parameters: string[]): string => `(${parameters.map((name) => `${name}: Column`).join(', ')})`;

export const scala: Syntax = {
  language: 'scala',
  indent: 2,
  trailingComma: false,
  takesNames: false,
  null: 'null',
  equals: '===',
  and: '&&',
  alias: 'as',
  functions: '',
  list: ['Seq(', ')'],
  dictionary: ['Map(', ')'],
  namedArguments: ['(', ')'],
  entry: (key, value) => `${key} -> ${value}`,
  variable: (name) => name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
  declare: (variable, value) => `val ${variable} = ${value}`,
  rawString: (text) => `"""${text}"""`,
  spread: (dictionary) => dictionary,
  paths: (list) => `${list}: _*`,
  atom: className,
  environment: (name) => `sys.env("${name}")`,
  preamble({ types, helpers, classes = [] }, fragment) {
    const names = [...classes, ...(fragment ? [] : ['SparkSession'])];
    const own = names.length > 1 ? [`{${names.join(', ')}}`] : names;
    const imports = [...own, 'functions._', ...(types.size || helpers.has('json_or_string') ? ['types._'] : [])];
    const session = fragment ? [] : ['val spark = SparkSession.builder().getOrCreate()'];
    return [imports.map((name) => `import org.apache.spark.sql.${name}`).join('\n'), ...session];
  },
  helpers: { as_json: AS_JSON, json_object: JSON_OBJECT, json_or_string: JSON_OR_STRING },
  api: {
    or: '||',
    not: '!',
    longSuffix: 'L',
    noArguments: '',
    boolean: String,
    rename: (name) => name,
    index: (key) => `(${key})`,
    closure: (parameters, body) => `${asColumns(parameters)} => ${body}`,
    define: (name, summary, parameters, body) =>
      `/** ${summary} */\ndef ${name}${asColumns(parameters)}: Column = {\n  ${body}\n}`,
  },
};
