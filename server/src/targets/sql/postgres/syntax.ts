import type { DataType } from '../../../common/data-type';
import type { Syntax } from '../dialect';
import { escapeUnprintable, isPrintable, quoted } from '../../text/quoting';
import { reservedWords } from '../../text/reserved-words';

const isReserved = reservedWords(`
  analyse analyze asymmetric authorization binary collation concurrently current_catalog current_role current_schema
  deferrable do freeze ilike initially isnull localtime localtimestamp notnull overlaps placing returning similar
  symmetric system_user tablesample variadic verbose`);

const TYPES = {
  boolean: 'boolean',
  text: 'text',
  mixed: 'text',
  json: 'jsonb',
  date: 'date',
  timestamp: 'timestamp',
  instant: 'timestamptz',
  time: 'time',
  binary: 'bytea',
};

function typeName(type: DataType): string {
  if (type.kind === 'integer') return !type.bits ? 'bigint' : type.bits === 32 ? 'integer' : 'smallint';
  if (type.kind === 'double') return type.bits ? 'real' : 'double precision';
  return type.kind === 'decimal' ? `numeric(${type.precision},${type.scale})` : TYPES[type.kind];
}

export const syntax: Syntax = {
  isReserved,
  identifier: (name) => (/^[a-z_][a-z0-9_]*$/.test(name) && !isReserved(name) ? name : quoted(name, '"')),
  // E'…' reads the same whatever standard_conforming_strings is.
  string: (text) =>
    isPrintable(text) && !text.includes('\\')
      ? quoted(text, "'")
      : `E${quoted(escapeUnprintable(text.replaceAll('\\', '\\\\')), "'")}`,
  typeName,
};
