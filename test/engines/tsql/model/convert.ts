import { isUtf8 as isValidUtf8 } from 'node:buffer';
import { isInteger, isNumber, isText, isUtf8, spellType, SqlError, toUtc, unmodelled, type SqlType } from './types';

const RANGES = { tinyint: [0n, 256n], smallint: 2n ** 15n, int: 2n ** 31n, bigint: 2n ** 63n };

/** CAST. It is as lenient as the engine, which takes spaces, a plus sign and the empty string. */
export function convert(value, from: SqlType, to: SqlType, style?: number) {
  if (value === null) return null;
  if (from.name === 'varbinary') return fromBytes(value, to, style);
  if (isText(from) && to.name === 'varbinary') return toBytes(value, from, style);
  if (isText(to)) return fitText(isText(from) ? value : spell(value, from, style), to);
  const isShortened = /time/.test(from.name) && /time/.test(to.name) && to.scale < from.scale;
  if (isShortened) return toTemporal(value, to);
  if (spellType(from) === spellType(to)) return value;
  if (!isText(from) && !(isNumber(from) && isNumber(to))) unmodelled(`conversion from ${from.name} to ${to.name}`);
  if (value.length > 4000) throw new SqlError(8152, 'String or binary data would be truncated');
  const text = from.name === 'float' ? withoutExponent(Number(value).toExponential(16)) : value.replace(/^ +| +$/g, '');
  const converted = isInteger(to)
    ? toInteger(isText(from) ? text : text.split('.')[0], to)
    : CONVERTERS[to.name](text, to);
  if (converted !== undefined) return converted;
  throw new SqlError(isInteger(to) ? 245 : 8114, `Cannot convert '${value.slice(0, 60)}' to ${spellType(to)}`);
}

/** Cuts silently, and loses what the code page lacks. */
export function fitText(text: string, to: SqlType): string {
  if (to.name === 'nvarchar') return text.length > to.length ? text.slice(0, to.length) : text;
  if (!isUtf8(to)) return text.slice(0, to.length).replace(/[\u0100-\uffff]/g, '?');
  return to.length === Infinity ? text : Buffer.from(text).toString('utf8', 0, to.length);
}

/** Style 2 is hexadecimal digits. */
function toBytes(text: string, from: SqlType, style?: number): Buffer {
  if (style !== 2) return Buffer.from(text, from.name === 'nvarchar' ? 'utf16le' : isUtf8(from) ? 'utf8' : 'latin1');
  if (!/^([\da-f]{2})*$/i.test(text)) throw new SqlError(8114, 'Error converting data type varchar to varbinary');
  return Buffer.from(text, 'hex');
}

/** XML without a declaration is UTF-8. The model keeps only its text, of CDATA sections and character references. */
function toXml(bytes: Buffer): string {
  // eslint-disable-next-line no-control-regex
  if (!isValidUtf8(bytes) || /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/.test(bytes.toString())) {
    throw new SqlError(9420, 'XML parsing: illegal xml character');
  }
  return bytes
    .toString()
    .replace(/\r\n?/g, '\n')
    .replace(/<!\[CDATA\[(.*?)\]\]>|&#(\d+);|./gs, (other, text, code) =>
      code ? String.fromCharCode(code) : (text ?? unmodelled(`XML with ${other}`)),
    );
}

function fromBytes(bytes: Buffer, to: SqlType, style?: number) {
  if (to.name === 'xml') return toXml(bytes);
  if (style === 2) return fitText(bytes.toString('hex').toUpperCase(), to);
  if (to.name === 'varbinary') return bytes.subarray(0, to.length);
  if (!isText(to)) unmodelled(`conversion from bytes to ${to.name}`);
  return fitText(bytes.toString(to.name === 'nvarchar' ? 'utf16le' : isUtf8(to) ? 'utf8' : 'latin1'), to);
}

function spell(value: string, from: SqlType, style?: number): string {
  if (from.name === 'float' || from.name === 'real') {
    return style === 3 ? scientific(value, 16) : String(Number(Number(value).toPrecision(6)));
  }
  if (!from.name.startsWith('datetime')) return value;
  if (style === 127) return `${toUtc(value).replace(/\.0+$/, '')}Z`;
  return style === 126 ? value.replace(/\.0+(?!\d)/, '') : value.replace('T', ' ');
}

export function scientific(value: string, fractionDigits: number): string {
  return Number(value)
    .toExponential(fractionDigits)
    .replace(/\d+$/, (power) => power.padStart(3, '0'));
}

export function withoutExponent(number: string): string {
  const [, sign, whole, fraction = '', power = 0] = /^(-?)(\d+)(?:\.(\d+))?(?:e(.*))?$/i.exec(number);
  const padded = '0'.repeat(400) + whole + fraction + '0'.repeat(400);
  const point = 400 + whole.length + Number(power);
  return `${sign}${padded.slice(0, point)}.${padded.slice(point)}`;
}

function toInteger(text: string, { name }: SqlType) {
  if (!/^[-+]?\d*$/.test(text)) return undefined;
  const value = BigInt(/\d/.test(text) ? text.replace('+', '') : 0);
  const [least, above] = Array.isArray(RANGES[name]) ? RANGES[name] : [-RANGES[name], RANGES[name]];
  return value >= least && value < above ? String(value) : undefined;
}

function toDecimal(text: string, { precision, scale }: SqlType) {
  const [, sign, whole, fraction = ''] = /^([-+]?)(\d*)(?:\.(\d*))?$/.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const units = BigInt(`0${whole}${fraction.padEnd(scale, '0').slice(0, scale)}`) + (fraction[scale] >= '5' ? 1n : 0n);
  if (units >= 10n ** BigInt(precision)) return undefined;
  const digits = String(units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return (sign === '-' && units ? '-' : '') + digits.slice(0, point) + (scale ? `.${digits.slice(point)}` : '');
}

/** The documented range of float has no subnormal numbers. */
function toFloat(text: string, { name }: SqlType) {
  if (!/^([-+]?(\d+\.?\d*|\.\d+)([ed][-+]?\d*)?)?$/i.test(text)) return undefined;
  const double = Number(text.replace(/d/i, 'e').replace(/e[-+]?$/i, ''));
  const value = name === 'real' ? Math.fround(double) : double;
  if (!Number.isFinite(value)) return undefined;
  return String(Math.abs(value) < 2.2250738585072014e-308 ? 0 : value);
}

function toBit(text: string) {
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text) ? '1' : '0';
  return /^[-+]?\d*$/.test(text) ? (/[1-9]/.test(text) ? '1' : '0') : undefined;
}

const MOMENT =
  /^(?:(\d{4})(?:-(\d\d?)-(\d\d?))?)?[T ]?(?:(\d\d?):(\d\d)(?::(\d\d)(?:[.:](\d{0,9}))?)?)? ?(Z|[-+]\d\d?:\d\d)?$/;

/** A surplus fraction is rounded, and a zone is dropped without shifting the time. */
function toTemporal(text: string, { name, scale }: SqlType) {
  const match = MOMENT.exec(text);
  if (!match) return undefined;
  const [, year = '1900', month = '1', day = '1', hour = '0', minute = '0', second = '0', fraction = '', zone] = match;
  const two = (part) => part.padStart(2, '0');
  const written = `${year}-${two(month)}-${two(day)}T${two(hour)}:${two(minute)}:${two(second)}`;
  const date = new Date(`${written}Z`);
  if (year === '0000' || Number.isNaN(+date) || date.toISOString().slice(0, 19) !== written) return undefined;
  const offset = !zone || zone === 'Z' ? '+00:00' : zone[0] + zone.slice(1).padStart(5, '0');
  if (offset.slice(1) > '14:00' || offset.slice(4) > '59') return undefined;
  if (name === 'date') return written.slice(0, 10);

  const units = Math.round(Number(fraction.padEnd(9, '0')) / 10 ** (9 - scale));
  const seconds = new Date(+date + (units === 10 ** scale ? 1000 : 0)).toISOString().slice(0, 19);
  const moment = seconds + (scale ? `.${String(units % 10 ** scale).padStart(scale, '0')}` : '');
  if (name !== 'datetimeoffset') return name === 'time' ? moment.slice(11) : moment;
  return /^(0000|\+)/.test(toUtc(moment + offset)) ? undefined : moment + offset;
}

const CONVERTERS = {
  bit: toBit,
  decimal: toDecimal,
  float: toFloat,
  real: toFloat,
  date: toTemporal,
  time: toTemporal,
  datetime2: toTemporal,
  datetimeoffset: toTemporal,
};
