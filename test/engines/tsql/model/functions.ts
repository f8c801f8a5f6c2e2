import { gunzipSync } from 'node:zlib';
import { convert } from './convert';
import { escapeJson, readJson } from './json';
import type { Expression } from './scope';
import { BIGINT, commonType, comparable, INT, isText, MAX_TEXT, SqlError, type SqlType } from './types';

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

function dateAdd(unit: string, amount: Expression, moment: Expression): Expression {
  return nullIfAnyNull(moment.type, [amount, moment], (by, value) => {
    const shift = Number(convert(by, amount.type, INT)) * { day: 86_400_000, millisecond: 1 }[unit];
    const date = new Date(+new Date(`${value.slice(0, 23)}Z`) + shift);
    if (!(date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999)) throw new SqlError(517, 'Date overflow');
    return date.toISOString().slice(0, 23) + value.slice(23);
  });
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
  DATALENGTH: (bytes) => nullIfAnyNull(BIGINT, [bytes], (value) => String(value.byteLength)),
  LEFT: onText((text, length) => text.slice(0, count(length))),
  RIGHT: onText((text, length) => text.slice(Math.max(0, text.length - count(length)))),
  REPLACE: onText((text, from, to) => text.split(from).join(to)),
  LTRIM: onText((text) => text.replace(/^ +/, '')),
  STUFF: onText(
    (text, start, length, added) => text.slice(0, start - 1) + added + text.slice(start - 1 + count(length)),
  ),
  TRANSLATE: onText((text, from, to) => {
    if (from.length !== to.length) throw new SqlError(9828, 'The arguments of TRANSLATE must be equally long');
    return [...text].map((character) => to[from.indexOf(character)] ?? character).join('');
  }),
  SUBSTRING: (...args) =>
    nullIfAnyNull(args[0].type, args, (value, start, length) => value.slice(start - 1, start - 1 + count(length))),
  DECOMPRESS: (bytes) => nullIfAnyNull(bytes.type, [bytes], (value) => gunzipSync(value)),
  STRING_ESCAPE: (text) => nullIfAnyNull({ ...textType(text), ...MAX_TEXT }, [text], escapeJson),
  ISJSON: (text) => textType(text) && nullIfAnyNull(INT, [text], isJson),
  JSON_QUERY: (text) => {
    const length = textType(text).length === Infinity ? Infinity : 4000;
    const type = { ...text.type, name: 'nvarchar', length, json: true };
    return nullIfAnyNull(type, [text], (value) => readJson(value.slice(0, length)).text);
  },
  DATEADD: dateAdd,
  TODATETIMEOFFSET: (moment) =>
    nullIfAnyNull({ name: 'datetimeoffset', scale: 7 }, [moment], (value) => `${value}+00:00`),
};
