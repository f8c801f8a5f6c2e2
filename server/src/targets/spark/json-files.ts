import type { FileFacts } from '../../read/file-facts';
import { call, column, pattern, strictOptions, when, type Expression, type Named, type Options } from './expression';
import type { Operation, SessionSetting } from './pipeline';
import type { SparkType } from './types';

/** How to read files that were saved alike. */
export interface Reading {
  format: string;
  schema?: SparkType;
  options: Options;
  /** They follow the reader. */
  operations?: Operation[];
  /** From `readAsText`: a JSON array of records. */
  text?: Expression;
  /** The record's columns, where they are not the reader's own. */
  columns?: Named[];
  settings?: SessionSetting[];
  comment?: string;
}

const STRING_TOKEN = String.raw`"(?:[^"\\]++|\\.)*+"`;

/** Whether Spark's JSON reader returns every record of the file, and tomorrow's layout can be checked. */
export function suitsReader(file: FileFacts): boolean {
  const { quirks, layout, compression } = file;
  if (needsCommas(file) || quirks.includes('trailing-commas') || quirks.includes('comments')) return false;
  // Only that reader can both unpack and decode.
  return !hasWideCharacters(file) || (!!compression && layout !== 'lines');
}

export function hasWideCharacters({ encoding }: FileFacts): boolean {
  return /^utf-(16|32)/.test(encoding);
}

export function readWithSchema(file: FileFacts | undefined, schema: SparkType): Reading {
  const options: Options = {};
  if (file && file.layout !== 'lines') options.multiLine = 'true';
  if (file && file.encoding !== 'utf-8') {
    options.encoding = charsetOf(file);
    if (file.layout === 'lines') options.lineSep = '\n';
  }
  const settings = file && charsetSettings(file);
  return { format: 'json', schema, options: { ...options, ...strictOptions(schema) }, settings };
}

/** Reads any file as text, and rewrites that as an array of records in strict JSON. */
export function readAsText(file: FileFacts | undefined, mayBeArray = false): Reading {
  const decoded = file !== undefined && file.encoding !== 'utf-8';
  const whole = file !== undefined && readsWhole(file);
  const operations: Operation[] = [];
  let text = decoded ? call('decode', column('content'), charsetOf(file)) : column('value');
  const rewrite = (name: string, comment: string, value: Expression): void => {
    operations.push({ kind: 'add', name, value, comment });
    text = column(name);
  };
  const replace = (source: string, replacement: string): Expression =>
    call('regexp_replace', text, pattern(source), replacement);
  const has = (quirk: FileFacts['quirks'][number]): boolean => file?.quirks.includes(quirk) ?? false;

  if (whole && file.byteOrderMark) rewrite('unmarked', 'Drop the byte-order mark', replace('^\\x{FEFF}', ''));
  if (has('comments')) {
    const comments = String.raw`(${STRING_TOKEN})|//[^\r\n]*|(?s:/\*.*?\*/)`;
    rewrite('uncommented', 'Drop comments, but not from within strings', replace(comments, '$1'));
  }
  if (has('separators')) text = replace('\\x1E', ' ');
  const separated = whole && (needsCommas(file) || file.layout === 'lines');
  if (separated) {
    const values = String.raw`${STRING_TOKEN}|[\]}]|[\w.+-]+`;
    rewrite('separated', 'Put a comma after every value, and so between the records', replace(values, '$0,'));
  }
  const wrapped = call('concat', '[', text, ']');
  if (mayBeArray) text = when(call('rlike', text, pattern('^\\s*\\[')), text, wrapped);
  else if (file?.layout !== 'array') text = wrapped;
  if (separated || has('trailing-commas')) {
    const surplus = String.raw`(${STRING_TOKEN})|,(?=\s*[,:\]}]${mayBeArray ? '|\\s*$' : ''})`;
    rewrite('strict', 'Drop the commas that JSON does not allow', replace(surplus, '$1'));
  }

  return {
    format: decoded ? 'binaryFile' : 'text',
    options: whole && !decoded ? { wholetext: 'true' } : {},
    operations,
    text,
    settings: file ? charsetSettings(file) : [],
  };
}

/** One reader for files of differing layouts. There is none for differing encodings. */
export function readAnyLayout(files: FileFacts[]): Reading | undefined {
  if (new Set(files.map((file) => file.encoding === 'utf-8' || charsetOf(file))).size > 1) return undefined;
  const quirks = files.flatMap((file) => file.quirks);
  const byteOrderMark = files.some((file) => file.byteOrderMark);
  const mayBeArray = files.some(({ layout }) => layout === 'array');
  return readAsText({ ...files[0], layout: 'concatenated', quirks, byteOrderMark }, mayBeArray);
}

/** Whether `readAsText` must hold the file in one row, and not a line in each. */
function readsWhole(file: FileFacts): boolean {
  const spansLines = file.layout !== 'lines' || file.quirks.includes('comments');
  return spansLines || needsCommas(file) || file.encoding !== 'utf-8';
}

function needsCommas({ layout, quirks }: FileFacts): boolean {
  return layout === 'concatenated' || quirks.includes('separators');
}

export function charsetOf({ encoding, byteOrderMark }: FileFacts): string {
  // Java skips a byte-order mark only when it is left to find the order itself.
  return (byteOrderMark ? encoding.replace(/[lb]e$/, '') : encoding).toUpperCase();
}

export function charsetSettings(file: FileFacts): SessionSetting[] {
  const charset = charsetOf(file);
  if (/^UTF-(8|16|16LE|16BE|32)$/.test(charset)) return [];
  return [{ key: 'spark.sql.legacy.javaCharsets', value: 'true', reason: `Spark 4 refuses ${charset} without this.` }];
}
