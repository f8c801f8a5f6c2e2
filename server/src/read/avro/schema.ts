import { INTEGER, JSON_TEXT, TEXT, typeName, type DataType } from '../../common/data-type';
import type { Declared } from '../../common/declared';
import { MAX_DEPTH, MAX_PATHS } from '../../common/limits';
import { Malformed } from './decoder';
import { scalarReader, type Reader, type ScalarSchema } from './scalars';

export type Schema = string | Schema[] | Definition;

interface Definition extends Omit<ScalarSchema, 'type'> {
  type: Schema;
  name?: string;
  namespace?: string;
  fields?: { name: string; type: Schema }[];
  symbols?: string[];
  items?: Schema;
  values?: Schema;
}

/** Unions of these, as Spark reads them. */
const WIDENED: Record<string, DataType> = { 'int32,integer': INTEGER, 'double,float': { kind: 'double' } };

/** Throws `Malformed`, or the language's own errors, for what is no schema. */
export function readerOf(schema: Schema): Reader {
  const reader = new Readers().of(schema, '');
  // A named type that is used twice at each level makes a short schema stand for a vast one.
  let paths = 0;
  const count = (shape: Declared): void => {
    if (paths++ > MAX_PATHS) throw new Malformed();
    if (shape.kind === 'object') for (const field of shape.fields) count(field.shape);
    else if (shape.kind !== 'value') count(shape.kind === 'array' ? shape.element : shape.value);
  };
  count(reader.shape);
  return reader;
}

class Readers {
  private readonly named = new Map<string, Reader>();

  of(schema: Schema, namespace: string): Reader {
    if (Array.isArray(schema)) return union(schema.map((branch) => this.of(branch, namespace)));
    if (typeof schema === 'string') return this.of({ type: schema }, namespace);
    const { type, name } = schema;
    if (typeof type !== 'string') return this.of(type, namespace);
    if (type === 'array') return array(this.of(schema.items!, namespace));
    if (type === 'map') return map(this.of(schema.values!, namespace));

    const fullName = name?.includes('.') ? name : `${schema.namespace ?? namespace}.${name}`;
    if (type === 'record' || type === 'error') return this.record(schema, fullName);
    const reader = type === 'enum' ? symbol(schema.symbols!) : scalarReader({ ...schema, type });
    if (reader && (type === 'enum' || type === 'fixed')) this.named.set(fullName, reader);
    const found =
      reader ?? [`${namespace}.${type}`, type, `.${type}`].map((each) => this.named.get(each)).find(Boolean);
    if (!found) throw new Malformed();
    return found;
  }

  private record({ fields }: Definition, fullName: string): Reader {
    const read: Reader['read'] = (decoder) => {
      if (decoder.depth++ > MAX_DEPTH) throw new Malformed();
      const text = `{${members.map(({ label, reader }) => label + reader.read(decoder)).join(',')}}`;
      decoder.depth--;
      return text;
    };
    // Within itself a record has no end, so there it stays JSON text.
    this.named.set(fullName, { shape: { kind: 'value', type: JSON_TEXT }, read });
    const namespace = fullName.slice(0, fullName.lastIndexOf('.'));
    const members = fields!.map(({ name, type }) => ({
      key: String(name),
      label: `${JSON.stringify(String(name))}:`,
      reader: this.of(type, namespace),
    }));
    const shape: Declared = {
      kind: 'object',
      fields: members.map(({ key, reader }) => ({ key, shape: reader.shape })),
    };
    this.named.set(fullName, { shape, read });
    return { shape, read };
  }
}

function symbol(symbols: string[]): Reader {
  const texts = symbols.map((each) => JSON.stringify(String(each)));
  return { shape: { kind: 'value', type: TEXT }, read: (decoder) => decoder.choice(texts) };
}

function array({ shape, read }: Reader): Reader {
  return {
    shape: { kind: 'array', element: shape },
    read: (decoder) => `[${decoder.items(() => read(decoder)).join(',')}]`,
  };
}

function map({ shape, read }: Reader): Reader {
  return {
    shape: { kind: 'map', keyType: TEXT, value: shape },
    read: (decoder) => `{${decoder.items(() => `${JSON.stringify(decoder.string())}:${read(decoder)}`).join(',')}}`,
  };
}

function union(branches: Reader[]): Reader {
  const shapes = branches.map(({ shape }) => shape).filter((shape) => shape.kind !== 'value' || !shape.untyped);
  const names = shapes.map((shape) => (shape.kind === 'value' ? typeName(shape.type) : shape.kind));
  const nested = shapes.some((shape) => shape.kind !== 'value' || shape.type.kind === 'json');
  const type = WIDENED[names.sort().join()] ?? { kind: 'mixed', nested };
  return {
    shape: shapes.length > 1 ? { kind: 'value', type } : (shapes[0] ?? branches[0].shape),
    read: (decoder) => decoder.choice(branches).read(decoder),
  };
}
