/** What the engine refuses. `number` is its error number, where the documentation gives one. */
export class SqlError extends Error {
  constructor(
    readonly number: number | null,
    message: string,
  ) {
    super(number ? `Msg ${number}: ${message}` : message);
  }
}

/** Syntax that the model does not know is never passed over. */
export function unmodelled(what: string): never {
  throw new Error(`The model has no ${what}.`);
}

/** Values are strings in one spelling for each type, Buffers for bytes, or null. */
export interface SqlType {
  name: string;
  length?: number;
  precision?: number;
  scale?: number;
  /** Absent for literals and variables, which yield to any other. */
  collation?: { name: string; explicit: boolean };
  /** Text that was cast from bytes in a database with a UTF-8 collation. */
  utf8?: boolean;
  /** FOR JSON embeds such text as it is. */
  json?: boolean;
}

const USUAL_COLLATION = 'SQL_Latin1_General_CP1_CI_AS';
const COLLATIONS = [USUAL_COLLATION, 'Latin1_General_BIN2', 'Latin1_General_100_BIN2', 'Latin1_General_100_BIN2_UTF8'];
const INTEGER_BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 };
const TEMPORAL = ['date', 'time', 'datetime2', 'datetimeoffset'];
const KNOWN = ['bit', 'float', 'real', 'decimal', 'varchar', 'nvarchar', 'varbinary', 'xml', ...TEMPORAL];

export const INT: SqlType = { name: 'int' };
export const BIGINT: SqlType = { name: 'bigint' };
export const MAX_TEXT: SqlType = { name: 'nvarchar', length: Infinity };

export const isText = ({ name }: SqlType) => name === 'varchar' || name === 'nvarchar';
export const isInteger = ({ name }: SqlType) => name in INTEGER_BITS;
export const isNumber = (type: SqlType) => isInteger(type) || ['decimal', 'float', 'real', 'bit'].includes(type.name);
export const isUtf8 = (type: SqlType) => type.collation?.name.endsWith('_UTF8') ?? type.utf8;
export const isBinaryCollation = (type: SqlType) => type.collation?.name.includes('_BIN2');

export function parseType(written: string): SqlType {
  const [, name, first, second] = /^(\w+)(?:\((\w+)(?:, ?(\d+))?\))?$/.exec(written.toLowerCase());
  if (!KNOWN.includes(name) && !(name in INTEGER_BITS)) unmodelled(`type ${written}`);
  if (name.includes('var')) {
    const length = first === 'max' ? Infinity : Number(first ?? 1);
    if (length < 1 || (first !== 'max' && length > (name === 'nvarchar' ? 4000 : 8000))) {
      throw new SqlError(131, `The size of ${written} is not allowed`);
    }
    return { name, length };
  }
  if (name !== 'decimal') return { name, scale: Number(first ?? 7) };
  const [precision, scale] = [Number(first ?? 18), Number(second ?? 0)];
  if (precision > 38 || scale > precision) throw new SqlError(2750, `${written} is not a valid type`);
  return { name, precision, scale };
}

export function spellType({ name, length, precision, scale }: SqlType): string {
  if (length !== undefined) return `${name}(${length === Infinity ? 'max' : length})`;
  return name === 'decimal' ? `decimal(${precision},${scale})` : name;
}

export function collated(type: SqlType, name = USUAL_COLLATION, explicit = false): SqlType {
  if (!isText(type)) return type;
  const actual = name === 'DATABASE_DEFAULT' ? USUAL_COLLATION : name;
  if (!COLLATIONS.includes(actual)) throw new SqlError(448, `Invalid collation '${name}'`);
  return { ...type, collation: { name: actual, explicit } };
}

/** The rules of collation precedence: explicit, then a column's, then the default. */
function commonCollation(types: SqlType[]) {
  const given = types.flatMap(({ collation }) => collation ?? []);
  const strongest = given.some(({ explicit }) => explicit) ? given.filter(({ explicit }) => explicit) : given;
  if (strongest.some(({ name }) => name !== strongest[0].name)) throw new SqlError(468, 'Collation conflict');
  return strongest[0];
}

/** The type of CASE, COALESCE or a comparison. Mixing text with other types is left out, as no query should. */
export function commonType(all: SqlType[]): SqlType {
  const types = all.filter(({ name }) => name !== 'null');
  if (types.every(isText)) {
    return {
      name: types.some(({ name }) => name === 'nvarchar') ? 'nvarchar' : 'varchar',
      length: Math.max(...types.map(({ length }) => length)),
      collation: commonCollation(types),
      json: types.some(({ json }) => json),
    };
  }
  if (types.every((type) => spellType(type) === spellType(types[0]))) return types[0];
  if (types.every(({ name }) => name === 'float' || name === 'real')) return { name: 'float' };
  if (types.every((type) => isInteger(type) || type.name === 'bit')) return BIGINT;
  return unmodelled(`implicit conversion between ${types.map(spellType).join(' and ')}`);
}

/** What comparison sees of a value. Trailing spaces never count. */
export function comparable(value, type: SqlType) {
  if (value === null) return null;
  if (isText(type) && !isBinaryCollation(type)) return foldName(value);
  // A binary collation sorts nvarchar by UTF-16 units, and UTF-8 by its bytes.
  if (isText(type)) return (type.name === 'varchar' ? Buffer.from(value).toString('latin1') : value).replace(/ +$/, '');
  if (type.name === 'decimal') return BigInt(value.replace('.', ''));
  if (type.name === 'datetimeoffset') return toUtc(value);
  if (isInteger(type) || type.name === 'bit') return BigInt(value);
  return isNumber(type) ? Number(value) : value.toString('hex');
}

/** The default collation ignores case and width, and gives surrogates no weight. */
export function foldName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\ud800-\udfff]/g, '')
    .replace(/ +$/, '');
}

export function toUtc(value: string): string {
  const [, seconds, fraction, offset] = /^(.{19})([.\d]*)(.*)$/.exec(value);
  return new Date(seconds + (offset || 'Z')).toISOString().slice(0, -5) + fraction;
}
