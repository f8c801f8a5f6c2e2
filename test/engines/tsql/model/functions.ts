import { gunzipSync } from 'node:zlib';
import { convert } from './convert';
import { escapeJson, readJson } from './json';
import type { Expression } from './scope';
import {
  BIGINT,
  commonType,
  comparable,
  INT,
  isBinaryCollation,
  isText,
  MAX_TEXT,
  SqlError,
  toUtc,
  unmodelled,
  type SqlType,
} from './types';

export function nullIfAnyNull(type: SqlType, args: Expression[], operate): Expression {
  const run = () => {
    const values = args.map((arg) => arg.run());
    return values.includes(null) ? null : operate(...values);
  };
  return { type, run };
}

function textType({ type }: Expression): SqlType {
  if (!isText(type)) throw new SqlError(8116, `Argument data type ${type.name} is invalid`);
  return { ...type, json: false };
}

function count(value: string): number {
  if (Number(value) < 0) throw new SqlError(537, 'Invalid length parameter');
  return Number(value);
}

/** A function from text, and perhaps more, to text of the same type. */
const onText =
  (operate) =>
  (...args) =>
    nullIfAnyNull(textType(args[0]), args, operate);

function isJson(text: string): string {
  try {
    return readJson(text, true) && '1';
  } catch (error) {
    if (error.number === 13609) return '0';
    throw error;
  }
}

const MICROSECONDS = { day: 86_400_000_000n, second: 1_000_000n, millisecond: 1000n, microsecond: 1n };

function dateAdd(unit: string, amount: Expression, moment: Expression): Expression {
  return nullIfAnyNull(moment.type, [amount, moment], (by, value) => {
    const start = BigInt(+new Date(`${value.slice(0, 19)}Z`)) * 1000n + BigInt(value.slice(20, 26));
    const sum = start + BigInt(convert(by, amount.type, INT)) * MICROSECONDS[unit];
    const fraction = ((sum % 1_000_000n) + 1_000_000n) % 1_000_000n;
    const date = new Date(Number((sum - fraction) / 1000n));
    if (!(date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999)) throw new SqlError(517, 'Date overflow');
    return `${date.toISOString().slice(0, 20)}${String(fraction).padStart(6, '0')}${value.slice(26)}`;
  });
}

/** A pattern of LIKE as a regular expression. */
export function likeSource(pattern: string): string {
  const wildcards = { '%': '.*', _: '.' };
  const spell = (part) => (part.length > 1 ? part.replaceAll('\\', '\\\\') : part.replace(/[^\w\s]/, '\\$&'));
  return pattern.replace(/\[[^\]]+\]|[^]/g, (part) => wildcards[part] ?? spell(part));
}

/** Text as a search sees it under the collation of the arguments. */
function searched(args: Expression[]) {
  const isExact = isBinaryCollation(commonType(args.map(({ type }) => type)));
  return (text: string) => (isExact ? text : text.toLowerCase());
}

function charIndex(...args: Expression[]): Expression {
  const fold = searched(args.slice(0, 2));
  return nullIfAnyNull(BIGINT, args, (part, text, start = 1) =>
    String(part ? fold(text).indexOf(fold(part), start - 1) + 1 : 0),
  );
}

function patIndex(pattern: Expression, text: Expression): Expression {
  const [, inner] = /^%(.*)%$/s.exec(pattern.run() as string);
  const fold = searched([pattern, text]);
  return nullIfAnyNull(BIGINT, [text], (value) => String(fold(value).search(fold(likeSource(inner))) + 1));
}

function dataLength(value: Expression): Expression {
  const bytes = { name: 'varbinary', length: Infinity };
  return nullIfAnyNull(BIGINT, [value], (found) => String(convert(found, value.type, bytes).byteLength));
}

function onFloat(operate) {
  return (value: Expression) => {
    if (!['float', 'real'].includes(value.type.name)) unmodelled(`this function of ${value.type.name}`);
    return nullIfAnyNull({ name: 'float' }, [value], (found) => String(operate(Number(found))));
  };
}

export const FUNCTIONS = {
  COALESCE: (...args) => ({
    type: commonType(args.map(({ type }) => type)),
    run: () => args.reduce((found, arg) => found ?? arg.run(), null),
  }),
  NULLIF: (value, unwanted) => {
    const type = commonType([value.type, unwanted.type]);
    return nullIfAnyNull(value.type, [value, unwanted], (a, b) =>
      comparable(a, type) === comparable(b, type) ? null : a,
    );
  },
  CONCAT: (...args) => {
    const type = { ...MAX_TEXT, collation: commonType(args.map(({ type }) => type).filter(isText)).collation };
    return { type, run: () => args.map((arg) => convert(arg.run(), arg.type, type) ?? '').join('') };
  },
  CHAR: (code) => nullIfAnyNull({ name: 'varchar', length: 1 }, [code], String.fromCharCode),
  NCHAR: (code) => nullIfAnyNull({ name: 'nvarchar', length: 1 }, [code], String.fromCharCode),
  UNICODE: (text) => nullIfAnyNull(INT, [text], (value) => (value ? String(value.charCodeAt(0)) : null)),
  LEN: (text) => nullIfAnyNull(BIGINT, [text], (value) => String(value.replace(/ +$/, '').length)),
  DATALENGTH: dataLength,
  CHARINDEX: charIndex,
  PATINDEX: patIndex,
  FLOOR: onFloat(Math.floor),
  ABS: onFloat(Math.abs),
  LEFT: onText((text, length) => text.slice(0, count(length))),
  RIGHT: onText((text, length) => text.slice(Math.max(0, text.length - count(length)))),
  REPLACE: onText((text, from, to) => text.split(from).join(to)),
  LTRIM: onText((text) => text.replace(/^ +/, '')),
  STUFF: onText((text, start, length, added) =>
    start < 1 || start > text.length ? null : text.slice(0, start - 1) + added + text.slice(start - 1 + count(length)),
  ),
  TRANSLATE: onText((text, from, to) => {
    if (from.length !== to.length) throw new SqlError(9828, 'The arguments of TRANSLATE must be equally long');
    return [...text].map((character) => to[from.indexOf(character)] ?? character).join('');
  }),
  SUBSTRING: (...args) =>
    nullIfAnyNull(args[0].type, args, (value, start, length) =>
      value.slice(Math.max(0, start - 1), Math.max(0, start - 1 + count(length))),
    ),
  DECOMPRESS: (bytes) => nullIfAnyNull(bytes.type, [bytes], (value) => gunzipSync(value)),
  STRING_ESCAPE: (text) => nullIfAnyNull({ ...textType(text), ...MAX_TEXT }, [text], escapeJson),
  ISJSON: (text) => textType(text) && nullIfAnyNull(INT, [text], isJson),
  JSON_QUERY: (text) => {
    const length = textType(text).length === Infinity ? Infinity : 4000;
    const type = { ...text.type, name: 'nvarchar', length, json: true };
    return nullIfAnyNull(type, [text], (value) => readJson(value.slice(0, length)).text);
  },
  DATEADD: dateAdd,
  SWITCHOFFSET: (moment, offset) =>
    offset.run() === '+00:00'
      ? nullIfAnyNull(moment.type, [moment], (value) => `${toUtc(value)}+00:00`)
      : unmodelled('other offset'),
  BASE64_ENCODE: (bytes) =>
    nullIfAnyNull({ name: 'varchar', length: Infinity }, [bytes], (value) => value.toString('base64')),
  TODATETIMEOFFSET: (moment) =>
    nullIfAnyNull({ name: 'datetimeoffset', scale: 7 }, [moment], (value) => `${value}+00:00`),
};
