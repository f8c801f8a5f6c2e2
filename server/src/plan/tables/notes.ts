import { MAX_KEYS } from '../../common/limits';
import { formatCount, plural } from '../../common/wording';
import { allFields, isList, type Field } from '../../schema/field';
import { childNodes, kindsOf, type SchemaNode } from '../../schema/node';
import type { Context } from '../context';
import type { Note, Origin, Table } from '../plan';
import { partitionColumns } from './file-columns';
import type { ColumnDraft } from './table-builder';

/** JSON text of this size in every row makes an export far larger than its input. */
const BULKY_BYTES = 100_000;

const info = (code: string, path: string | undefined, message: string): Note => ({
  code,
  severity: 'info',
  message,
  path,
});
const warning = (code: string, path: string | undefined, message: string): Note => ({
  code,
  severity: 'warning',
  message,
  path,
});

export function noteColumn({ choices, notes }: Context, { field, type }: ColumnDraft, name: string): void {
  if (!field || choices.keepJson.has(field.path)) return;
  const { path, stats } = field;
  if (isList(field)) {
    const bulk =
      stats.longestContainer > BULKY_BYTES ? ` It is up to ${formatCount(stats.longestContainer)} bytes long.` : '';
    const message = `The ${field.kind} ${path} stays JSON text in ${name}; explode it or split to get its rows.${bulk}`;
    notes.push(info('kept-as-json', path, message));
  } else if (type.kind === 'mixed' && kindsOf(stats).length > 1) {
    const kinds = kindsOf(stats).map((kind) => plural(stats.counts[kind], kind));
    notes.push(info('mixed-kinds', path, `${path} holds ${kinds.join(', ')}, so ${name} is text.`));
  } else if (type.kind === 'mixed') {
    notes.push(info('long-numbers', path, `No numeric type holds every digit of ${path}, so ${name} is text.`));
  }
}

/** Notes on how the schema was read, wherever that reaches a table. */
export function noteSchema({ start, choices, notes }: Context, tables: Table[]): void {
  const exploded = new Set(
    tables.flatMap((table) => table.expansions.flatMap(({ lists }) => lists.map((list) => list.path))),
  );
  for (const field of allFields(start)) {
    const { path, stats } = field;
    const duplicates = duplicatesAt(field);
    if (duplicates > 0) {
      const message = `${path} has ${plural(duplicates, 'duplicate key')}. The last one wins, except within JSON text.`;
      notes.push(warning('duplicate-keys', path, message));
    }
    if (!isList(field) || !exploded.has(`${path}[*]`)) continue;
    if (field.oneOrMany) {
      notes.push(
        info(
          'one-or-many',
          path,
          `${path} is sometimes a lone ${field.element.kind === 'value' ? 'value' : 'object'}, which counts as an array of one.`,
        ),
      );
    } else if (field.kind === 'map' && !choices.maps.has(path) && !stats.isDeclared) {
      const reason = stats.fields
        ? 'its keys look like data'
        : `it has too many keys (the limit is ${formatCount(MAX_KEYS)})`;
      notes.push(info('map', path, `${path} is read as a map of keys and values, because ${reason}.`));
    }
  }
}

function duplicatesAt(field: Field): number {
  const within = (node: SchemaNode): number =>
    childNodes(node).reduce((sum, child) => sum + within(child), node.duplicateKeys);
  if (field.kind === 'value') return within(field.stats);
  return field.kind === 'array' ? 0 : field.stats.duplicateKeys;
}

export function noteOrigin({ notes }: Context, origin: Origin): void {
  if (origin.files.some((file) => file.quirks.includes('lone-surrogate'))) {
    const message = 'A string escapes half of a surrogate pair, which is no character. It is read as U+FFFD.';
    notes.push(warning('lone-surrogate', undefined, message));
  }
}

/** A recipe outlives its data, so a path that is not there is a warning. The command line refuses one in a flag. */
export function noteUnknownPaths(context: Context, tables: Table[]): void {
  const { fields, choices, notes } = context;
  const ids = new Set([...tables.map(({ path }) => path), ...partitionColumns(context).map(({ id }) => id)]);
  const unknown = (path: string, what: string): void => {
    notes.push(warning('unknown-path', path, `Cannot ${what} ${path}: it is not in the data.`));
  };
  for (const path of new Set([...(choices.explode ?? []), ...choices.pair.flat()])) {
    if (fields.list(path)) continue;
    const field = fields.get(path) ?? fields.get(path.replace(/\[\*\]$/, ''));
    if (!field) unknown(path, 'explode');
    else notes.push(warning('not-a-list', path, `Cannot explode ${field.path}: ${whyNoRows(field)}.`));
  }
  const uses: [Iterable<string>, string][] = [
    [choices.drop, 'drop'],
    [choices.keepJson, 'keep as JSON'],
    [choices.rename.keys(), 'rename'],
    [choices.cast.keys(), 'cast'],
    [[...choices.maps].flatMap(([path, isMap]) => (isMap ? [path] : [])), 'make a map of'],
  ];
  for (const [paths, verb] of uses) {
    for (const path of paths) {
      const isGenerated = /#(key|index|id|file)$|#link:/.test(path);
      if (!ids.has(path) && !fields.get(path) && !isGenerated) unknown(path, verb);
    }
  }
}

function whyNoRows(field: Field): string {
  if (field.kind === 'object') return 'it is an object; treat it as a map to get a row for each key';
  const kinds = kindsOf(field.stats);
  if (!kinds.includes('array')) return 'it is not an array or map';
  return kinds.length === 1 ? 'it is always empty' : 'it is not always an array, and its other values would be lost';
}
