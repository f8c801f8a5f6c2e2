import { dateText, timestampText, timeText } from '../../common/calendar';
import { INTEGER, MAX_DECIMAL_DIGITS, TEXT, type DataType } from '../../common/data-type';
import type { Declared } from '../../common/declared';
import * as text from '../scalar-text';
import type { Decoder } from './decoder';

/** What a schema declares, and how to read one such value as JSON. */
export interface Reader {
  shape: Declared;
  read(decoder: Decoder): string;
}

export interface ScalarSchema {
  type: string;
  logicalType?: string;
  size?: number;
  precision?: number;
  scale?: number;
}

const DIGITS: Record<string, number> = { millis: 3, micros: 6, nanos: 9 };

const bare = (type: DataType, read: Reader['read']): Reader => ({ shape: { kind: 'value', type }, read });
const quoted = (type: DataType, read: Reader['read']): Reader => bare(type, (decoder) => `"${read(decoder)}"`);

/** A logical type that does not suit its base type is ignored, as the specification says. */
export function scalarReader(schema: ScalarSchema): Reader | undefined {
  const { type, logicalType } = schema;
  switch (type) {
    case 'null':
      return { shape: { kind: 'value', type: TEXT, untyped: true }, read: () => 'null' };
    case 'boolean':
      return bare({ kind: 'boolean' }, (decoder) => String(decoder.bytes(1)[0] !== 0));
    case 'int':
      if (logicalType === 'date') return quoted({ kind: 'date' }, (decoder) => dateText(decoder.int()));
      if (logicalType === 'time-millis') return quoted({ kind: 'time' }, (decoder) => timeText(decoder.int(), 3));
      return bare({ kind: 'integer', bits: 32 }, (decoder) => String(decoder.int()));
    case 'long':
      return longReader(String(logicalType));
    case 'float':
      return bare({ kind: 'double', bits: 32 }, (decoder) => text.floatText(decoder.float()));
    case 'double':
      return bare({ kind: 'double' }, (decoder) => text.doubleText(decoder.double()));
    case 'string':
      return bare(TEXT, (decoder) => JSON.stringify(decoder.string()));
    case 'bytes':
      return bytesReader({ ...schema, size: undefined });
    case 'fixed':
      return Number.isInteger(schema.size) ? bytesReader(schema) : undefined;
    default:
      return undefined;
  }
}

function longReader(logicalType: string): Reader {
  if (logicalType === 'time-micros') return quoted({ kind: 'time' }, (decoder) => timeText(decoder.int(), 6));
  const [, local, unit] = /^(local-)?timestamp-(millis|micros|nanos)$/.exec(logicalType) ?? [];
  if (!unit) return bare(INTEGER, (decoder) => String(decoder.long()));
  const read: Reader['read'] = (decoder) => timestampText(decoder.long(), DIGITS[unit]) + (local ? '' : 'Z');
  return quoted({ kind: local ? 'timestamp' : 'instant' }, read);
}

function bytesReader({ logicalType, size, precision = 0, scale = 0 }: ScalarSchema): Reader {
  if (logicalType === 'decimal' && precision > 0 && precision <= 1000 && scale >= 0 && scale <= precision) {
    const read: Reader['read'] = (decoder) => text.decimalText(text.signedBigEndian(decoder.bytes(size)), scale);
    return precision > MAX_DECIMAL_DIGITS ? quoted(TEXT, read) : bare({ kind: 'decimal', precision, scale }, read);
  }
  if (logicalType === 'uuid' && size === 16) return quoted(TEXT, (decoder) => text.uuidText(decoder.bytes(size)));
  if (logicalType === 'duration' && size === 12)
    return quoted(TEXT, (decoder) => text.intervalText(decoder.bytes(size)));
  return quoted({ kind: 'binary' }, (decoder) => text.base64Text(decoder.bytes(size)));
}
