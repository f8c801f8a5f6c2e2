// One EXTRACT as a schema, with the reader that Spark needs for it. Whole scripts are the job of translate/.
import type { DataType } from '../../../common/data-type';
import type { Declared } from '../../../common/declared';
import { valueOf, type ExtractSource, type Reading, type SchemaText } from '../reading';
import { sparkTypeName } from '../spark-types';
import { Cursor, Refusal, refuse } from './cursor';
import { delimiterOf, FILE_SET_PLACE, inJsonLibrary, rowPathOf, type Constant } from './parameters';
import { parseDeclaration, parseExtract } from './parse-extract';
import { csvOptions, DATE_OPTIONS } from './reader-options';
import type { Extraction, Node } from './syntax';
import { builtInType, SCALARS, type BuiltInType } from './types';

type Evaluate = (node: Node) => Constant | undefined;

const LONGEST_CONSTANT = 100_000;

/** Reads the `EXTRACT` statement at `offset`, or the nearest before it, or else the first. */
export function readExtract(reading: Reading, offset: number): SchemaText | undefined {
  const keyword = reading.text.search(/\bEXTRACT\b/);
  if (keyword < 0 || !reading.text.includes('USING', keyword)) return undefined;
  const cursor = new Cursor(reading.text);
  const statement = findStatement(cursor, offset);
  if (!statement) return undefined;
  try {
    const evaluate = constantsOf(cursor);
    cursor.position = statement.position;
    const { shape, extract } = convert(reading, parseExtract(cursor), evaluate);
    cursor.take(';');
    return { ...reading.finish('u-sql', shape, cursor.since(statement)), name: statement.name, extract };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return reading.fail(error.reason, error.offset ?? statement.start);
  }
}

function findStatement(cursor: Cursor, offset: number): { position: number; start: number; name?: string } | undefined {
  let found;
  for (; cursor.peek().kind !== 'end'; cursor.next()) {
    // SQL's EXTRACT(YEAR FROM …) is a function.
    if (!cursor.sees('EXTRACT') || !['name', 'keyword'].includes(cursor.peek(1).kind)) continue;
    const rowset = cursor.peek(-1).text === '=' && cursor.peek(-2).kind === 'variable' ? cursor.peek(-2) : undefined;
    const { start } = rowset ?? cursor.peek();
    if (found && start > offset) break;
    found = { position: cursor.position, start, name: rowset?.text.slice(1) };
  }
  return found;
}

/** Knows literals, sums of strings, and the variables that the script declares as such. */
function constantsOf(cursor: Cursor): Evaluate {
  const constants = new Map<string, Constant | undefined>();
  const evaluate: Evaluate = (node) => {
    if (node.kind === 'text' || node.kind === 'word') return node.value;
    if (node.kind === 'number') return /^\d+$/.test(node.text) ? Number(node.text) : undefined;
    if (node.kind === 'variable') return constants.get(node.name);
    if (node.kind !== 'binary' || node.operator !== '+') return undefined;
    const terms = [evaluate(node.left), evaluate(node.right)];
    const isText = terms.some((term) => typeof term === 'string') && !terms.includes(undefined);
    return isText && terms.join('').length <= LONGEST_CONSTANT ? terms.join('') : undefined;
  };
  for (cursor.position = 0; cursor.peek().kind !== 'end'; cursor.next()) {
    const declared = cursor.sees('DECLARE') && cursor.attempt(() => parseDeclaration(cursor));
    if (declared) constants.set(declared.name, evaluate(declared.value));
  }
  return evaluate;
}

function convert(
  reading: Reading,
  statement: Extraction,
  evaluate: Evaluate,
): { shape: Declared; extract: ExtractSource } {
  const types = statement.columns.map(({ type }) => builtInType(type));
  const columns = statement.columns.map((column, at) =>
    reading.field(column.name, shapeOf(reading, types[at], column.name), column),
  );
  const { location, virtualColumns } = locationOf(reading, statement, evaluate);
  for (const { key } of columns.filter(({ key }) => virtualColumns.has(key))) {
    const message = `"${key}" comes from the file's path, so it is left out. In Spark, take it from _metadata.file_path with regexp_extract, as "flatwise translate" does.`;
    reading.note('usql-virtual-column', 'warning', message);
  }
  const row = reading.object(columns.filter(({ key }) => !virtualColumns.has(key)));
  const hasDates = statement.columns.some(({ name }, at) => types[at].name === 'DateTime' && !virtualColumns.has(name));
  const { shape, format, options } = readerOf(reading, statement, row, evaluate);
  reading.note(
    'usql-nulls',
    'info',
    "NULL differs from U-SQL: Spark's columns are nullable by default, and null never equals null in its filters and joins. Use <=> (eqNullSafe) where it should.",
  );
  return {
    shape,
    extract: { location, format, options: { ...options, ...(hasDates && format !== 'parquet' && DATE_OPTIONS) } },
  };
}

function readerOf(
  reading: Reading,
  { extractor }: Extraction,
  row: Declared,
  evaluate: Evaluate,
): Omit<ExtractSource, 'location'> & { shape: Declared } {
  const sep = delimiterOf(extractor, 'Extractors');
  if (sep) return { shape: row, format: 'csv', options: csvOptions(reading, extractor, sep, evaluate) };
  if (extractor.name === 'Extractors.Parquet') return { shape: row, format: 'parquet', options: {} };
  if (!inJsonLibrary(extractor.name, 'JsonExtractor')) {
    refuse(
      `${extractor.name} is a custom extractor: .NET code that Spark cannot run. Flatwise converts Extractors.Csv, Tsv, Text and Parquet, and the sample library's JsonExtractor. If it reads JSON, flatten a sample of the data instead.`,
      extractor,
    );
  }
  const shape = rowPathOf(extractor, evaluate).reduceRight((inner, step, at): Declared => {
    if ('key' in step) return { kind: 'object', fields: [{ key: step.key, shape: inner }] };
    if ('index' in step) refuse('A row path with a position is not a schema. Use "flatwise translate".', extractor);
    if (step.all === 'members') return { kind: 'map', keyType: { kind: 'text' }, value: inner };
    // Spark's reader itself makes rows of a file's outermost array.
    return at === 0 ? inner : { kind: 'array', element: inner };
  }, row);
  const message = 'Spark reads the first JSON document of each file. If a file has one on each line, remove multiLine.';
  reading.note('usql-json', 'warning', message);
  return { shape, format: 'json', options: { multiLine: 'true' } };
}

function shapeOf(reading: Reading, type: BuiltInType, column: string): Declared {
  const inner = (child: BuiltInType): Declared => shapeOf(reading, child, column);
  if (type.name === 'array') return { kind: 'array', element: inner(type.element) };
  if (type.name === 'map') return reading.map(column, inner(type.key), inner(type.value));
  const [dataType, reason]: [DataType, string?] = SCALARS[type.name];
  const becomes = `"${column}" is ${type.name} in U-SQL and becomes ${sparkTypeName(dataType, 'tree')}`;
  if (reason) reading.note('usql-type', 'info', `${becomes}: ${reason}.`);
  return valueOf(dataType);
}

/** The paths as one Hadoop glob, and the columns that their patterns fill. */
function locationOf(
  reading: Reading,
  { paths }: Extraction,
  evaluate: Evaluate,
): { location: string; virtualColumns: Set<string> } {
  const virtualColumns = new Set<string>();
  const globs = paths.map(({ value, start, end }) => {
    const path = evaluate(value);
    if (typeof path === 'string') {
      return path
        .replace(FILE_SET_PLACE, (_, column: string) => (virtualColumns.add(column), '*'))
        .replace(/\*+/g, '*');
    }
    const written = reading.text.slice(start, end).replace(/\s+/g, ' ');
    reading.note('usql-location', 'warning', `The script computes the path ${written}. Fill it in.`);
    return written;
  });
  if (globs.length === 1) return { location: globs[0], virtualColumns };
  let folder = globs[0].slice(0, globs[0].lastIndexOf('/') + 1);
  while (!globs.every((glob) => glob.startsWith(folder))) folder = folder.replace(/[^/]*\/$/, '');
  return { location: `${folder}{${globs.map((glob) => glob.slice(folder.length)).join(',')}}`, virtualColumns };
}
