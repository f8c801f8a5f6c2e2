import type { DataType } from '../../../common/data-type';
import type { Syntax } from '../dialect';
import { isPrintable, quoted, UNPRINTABLE } from '../../text/quoting';
import { isPlainWord, reservedWords } from '../../text/reserved-words';

const isReserved = reservedWords(`
  analyse analyze anti asof asymmetric at authorization binary collation columns concurrently deferrable describe do
  freeze generated glob ilike initially isnull lambda map notnull overlaps pivot pivot_longer pivot_wider placing
  positional qualify returning semi show similar struct summarize symmetric tablesample try_cast unpack unpivot variadic
  verbose`);

const TYPES = {
  boolean: 'BOOLEAN',
  text: 'VARCHAR',
  mixed: 'VARCHAR',
  json: 'JSON',
  date: 'DATE',
  timestamp: 'TIMESTAMP',
  instant: 'TIMESTAMPTZ',
  time: 'TIME',
  binary: 'BLOB',
};
const INTEGERS = { 8: 'TINYINT', 16: 'SMALLINT', 32: 'INTEGER', 64: 'BIGINT' };

function typeName(type: DataType): string {
  if (type.kind === 'integer') return INTEGERS[type.bits ?? 64];
  if (type.kind === 'double') return type.bits ? 'FLOAT' : 'DOUBLE';
  return type.kind === 'decimal' ? `DECIMAL(${type.precision},${type.scale})` : TYPES[type.kind];
}

function string(text: string): string {
  if (isPrintable(text)) return quoted(text, "'");
  return `(${quoted(text, "'").replace(UNPRINTABLE, (character) => `' || chr(${character.charCodeAt(0)}) || '`)})`;
}

export const ENGINE = 'DuckDB';

export const syntax: Syntax = {
  isReserved,
  identifier: (name) => (isPlainWord(name) && !isReserved(name) ? name : quoted(name, '"')),
  string,
  typeName,
};
