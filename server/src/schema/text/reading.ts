import type { DataType } from '../../common/data-type';
import type { Declared } from '../../common/declared';
import { InputError } from '../../common/errors';
import { placeInText } from '../../common/text-place';

export type DeclaredField = Extract<Declared, { kind: 'object' }>['fields'][number];

/** Offsets into the text, in UTF-16 units. */
export interface Range {
  start: number;
  end: number;
}

/** Where a field is named. In `segments`, 0 stands for an array's element and `*` for a map's value. */
export interface FieldRange extends Range {
  segments: (string | number)[];
}

export interface SchemaNote {
  code: string;
  severity: 'info' | 'warning';
  message: string;
}

/** The file that a U-SQL statement reads, with the options that make Spark read it alike. */
export interface ExtractSource {
  location: string;
  format: 'csv' | 'json' | 'parquet';
  options: Record<string, string>;
}

export interface SchemaText extends Range {
  kind: 'tree' | 'spark-ddl' | 'struct-type' | 'json-schema' | 'bigquery' | 'avro' | 'u-sql';
  shape: Declared;
  notes: SchemaNote[];
  fields: FieldRange[];
  extract?: ExtractSource;
  /** The rowset that a U-SQL statement assigns. */
  name?: string;
}

const MAX_DEPTH = 200;

export const valueOf = (type: DataType): Declared => ({ kind: 'value', type });

/** What every reader collects on its way through one text: notes, and where each field is named. */
export class Reading {
  private readonly notes = new Map<string, SchemaNote>();
  private readonly ranges = new WeakMap<DeclaredField, Range>();

  constructor(
    readonly text: string,
    readonly fileName: string,
  ) {}

  fail(reason: string, offset: number): never {
    throw new InputError(reason, placeInText(this.fileName, this.text, offset));
  }

  note(code: string, severity: SchemaNote['severity'], message: string): void {
    this.notes.set(message, { code, severity, message });
  }

  checkDepth(depth: number, offset: number): void {
    if (depth > MAX_DEPTH) this.fail(`The schema is nested more than ${MAX_DEPTH} levels deep.`, offset);
  }

  field(key: string, shape: Declared, { start, end }: Range): DeclaredField {
    const field = { key, shape };
    this.ranges.set(field, { start, end });
    return field;
  }

  object(fields: DeclaredField[]): Declared {
    const seen = new Set<string>();
    for (const field of fields) {
      if (seen.has(field.key)) {
        this.fail(`The field ${JSON.stringify(field.key)} appears twice.`, this.ranges.get(field)?.start ?? 0);
      }
      seen.add(field.key);
    }
    return { kind: 'object', fields };
  }

  map(name: string, key: Declared, value: Declared): Declared {
    if (key.kind === 'value') return { kind: 'map', keyType: key.type, value };
    this.note('schema-type', 'warning', `The keys of the map "${name}" are not scalars, so it stays JSON text.`);
    return valueOf({ kind: 'json' });
  }

  finish(kind: SchemaText['kind'], shape: Declared, { start, end }: Range): SchemaText {
    const fields: FieldRange[] = [];
    const visit = (inner: Declared, segments: FieldRange['segments']): void => {
      if (inner.kind === 'array') visit(inner.element, [...segments, 0]);
      if (inner.kind === 'map') visit(inner.value, [...segments, '*']);
      if (inner.kind !== 'object') return;
      for (const field of inner.fields) {
        const path = [...segments, field.key];
        const range = this.ranges.get(field);
        if (range) fields.push({ segments: path, ...range });
        visit(field.shape, path);
      }
    };
    visit(shape, []);
    return { kind, shape, notes: [...this.notes.values()], fields, start, end };
  }
}
