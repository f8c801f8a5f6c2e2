import { TEXT } from '../../common/data-type';
import type { Encoding } from '../../plan/plan';
import type { StepSpellings } from '../../program/spell';
import { isBase64 } from '../sql/json-column';
import { ifBase64, type Decoder } from './bytes';
import { Lookup } from './lookup';
import { containerAt, isArray, scalarAt } from './handles';
import { fromText, lastKey, TextReader, wordOf, type Handle } from './readers';
import { LONG_TEXT } from './syntax';

const BINARY = { kind: 'binary' } as const;

export function stepSpellings(decode: Decoder, loose: boolean): StepSpellings<Handle> {
  const lookups = new Map<Handle, Lookup>();
  return {
    key: ({ reader, path }, { key }) =>
      reader.property ? { reader: reader.property(key), path } : { reader, path: [...path, key] },
    index: ({ reader, path }, { index }) => ({ reader, path: [...path, index] }),
    only(handle, { form }) {
      const { reader, path } = handle;
      // Any other reader gives scalars or containers, so the other form is NULL already.
      if (!reader.isColumn || path.length || form !== 'scalar') return handle;
      return { reader: new TextReader(reader.joins, scalarAt(handle, true), 'scalar', '1'), path };
    },
    parse(handle, { encoding }) {
      const { joins } = handle.reader;
      const word = wordFor(handle).replace(/^(?=\d)/, '_');
      // As the value of a key, any JSON gives one row, and text after it is an error.
      let json = `'{"${word}":' + NULLIF(${heldText(handle, encoding, decode, loose)}, '') + '}'`;
      if (loose) {
        const wrapped = joins.bind(json, `${word}_text`);
        json = `CASE WHEN ISJSON(${wrapped}) = 1 THEN ${wrapped} END`;
      }
      return { reader: joins.open('OUTER APPLY', json, word), path: [word] };
    },
    find(handle, { nameKey, name, valueKey }) {
      if (!lookups.has(handle)) {
        const array = loose ? onlyArray(containerAt(handle)) : containerAt(handle);
        lookups.set(handle, new Lookup(handle.reader.joins, array, nameKey, wordFor(handle), loose));
      }
      return { reader: lookups.get(handle)!.entry(name), path: [valueKey] };
    },
  };
}

export function onlyArray(json: string): string {
  return `CASE WHEN ${isArray(json)} THEN ${json} END`;
}

function wordFor({ path }: Handle): string {
  return wordOf(lastKey(path) ?? 'value');
}

/** The JSON text that a string or bytes hold. */
function heldText(handle: Handle, encoding: Encoding | undefined, decode: Decoder, loose: boolean): string {
  const { reader, path } = handle;
  const { joins, isStore } = reader;
  const request = { name: '', passing: true };
  if (!isBase64(encoding)) {
    const text = reader.read(path, { ...request, type: TEXT });
    return isStore ? `CAST(${text} AS ${LONG_TEXT})` : text;
  }
  const bytesOf = (text: string): string => fromText(joins, text, { type: BINARY, name: 'bytes' });
  const isDirect = isStore ? encoding === 'bytes' : !loose;
  const held = reader.read(path, { ...request, type: isDirect ? BINARY : TEXT });
  const bytes = isDirect ? held : bytesOf(loose ? ifBase64(held) : held);
  const bind = (sql: string, role: string): string => joins.bind(sql, `${wordFor(handle)}_${role}`);
  return bind(decode(bytes, bind, loose), 'utf8');
}
