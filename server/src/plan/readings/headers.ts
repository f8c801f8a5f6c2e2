// Rows of cells whose names are in a header elsewhere: as bare arrays, or with each cell in an object of one key.
import { isWithin, keySegment } from '../../common/json-path';
import { isList, type Field, type Heading, type ListField, type ObjectField, type Step } from '../../schema/field';
import { HEADER_NAME_KEYS } from '../../schema/infer';
import { newNode, observed, presence, type SchemaNode } from '../../schema/node';
import { resolveField } from '../../schema/resolve';
import { listsAtLevel } from '../field-index';
import type { Suggestion } from '../plan';
import { isPlainString, wordsOf } from './evidence';
import { offer, type EntryOf, type Reading, type Scene, type Site } from './reading';

const HEADER_KEY = /col|header|field|name|schema|meta|label/i;
const CELL_KEY = /^(v|val|value)$/i;

export const headerRows: Reading<EntryOf<'header-rows'>> = {
  suggest: ({ visible }) =>
    visible.flatMap((parent) => {
      const arrays = parent.kind === 'object' ? parent.fields.filter(isArray) : [];
      return arrays.flatMap(({ path, element }) => {
        if (element.kind !== 'array') return [];
        const header = arrays.find((list) => HEADER_KEY.test(list.label!) && couldName(list, element));
        if (!header) return [];
        const message = `${header.path} names the columns of ${path}. Read them as a table.`;
        return offer({ kind: 'header-rows', path, header: header.path }, message);
      });
    }),
  hints: ({ path, header }) => [
    { kind: 'by-position', path: `${path}[*]` },
    { kind: 'header', path: header },
  ],
  apply(rows, { header }, site) {
    if (rows.kind !== 'array' || !isArray(rows.element)) return 'it is not an array of arrays';
    const element = nameCells(rows.element, { path: rows.path, header, valueKey: null }, site);
    return typeof element === 'string' ? element : { ...rows, element };
  },
};

export const headerCells: Reading<EntryOf<'header-cells'>> = {
  suggest: (scene) => scene.visible.filter(isArray).flatMap((rows) => offerHeaders(scene, rows)),
  hints: ({ path, header }) => [
    { kind: 'by-position', path },
    { kind: 'header', path: header },
  ],
  apply: (cells, accepted, site) => (isArray(cells) ? nameCells(cells, accepted, site) : 'it is not always an array'),
};

function isArray(field: Field): field is ListField {
  return field.kind === 'array' && !field.oneOrMany;
}

function couldName({ stats, element }: ListField, cells: ListField): boolean {
  const { maxItems } = observed(stats);
  const hasNames =
    element.kind === 'object'
      ? element.fields.some((key) => HEADER_NAME_KEYS.includes(key.label!))
      : isPlainString(element);
  return hasNames && maxItems > 0 && maxItems === observed(cells.stats).maxItems;
}

/** The one key of a list's elements, if they only wrap a value. */
function cellKey({ element }: ListField): string | undefined {
  const [only, other] = element.kind === 'object' && element.steps.length === 0 ? element.fields : [];
  return only && !other && CELL_KEY.test(only.label!) ? only.label : undefined;
}

function offerHeaders({ fields }: Scene, rows: ListField): Suggestion[] {
  const { element } = rows;
  const wrapped = element.kind === 'object' ? element.fields.filter(isArray).filter(cellKey) : [];
  const groups = isArray(element) ? [element] : wrapped;
  if (groups.length === 0) return [];
  const level = fields.route(rows).list?.element ?? fields.record;
  const headers = listsAtLevel(level, () => true).filter(
    (list) => list !== rows && isArray(list) && HEADER_KEY.test(list.path.slice(level.path.length)),
  );
  return groups.flatMap((cells) => {
    const { minItems, maxItems } = observed(cells.stats);
    const valueKey = cellKey(cells) ?? null;
    const fitting = minItems === maxItems ? headers.filter((list) => couldName(list, cells)) : [];
    const namesake = fitting.find(({ label = '' }) => wordsOf(label)[0] === wordsOf(cells.label ?? '')[0]);
    const header = namesake ?? (fitting.length === 1 && groups.length === 1 ? fitting[0] : undefined);
    if (!header) return [];
    // Bare rows give less evidence, and beside their header they are `header-rows`.
    const isBeside = fields.route(header).steps.length <= fields.route(rows).steps.length;
    if (valueKey === null && (isBeside || header.element.kind !== 'object')) return [];
    const message = `${header.path} names the cells of ${cells.path}. Make a column of each.`;
    return offer({ kind: 'header-cells', path: cells.path, header: header.path, valueKey }, message);
  });
}

/** Makes columns of the cells. One header for all gives their names; headers that differ stay beside them. */
function nameCells(
  cells: ListField,
  { path: subject, header: headerPath, valueKey }: Omit<EntryOf<'header-cells'>, 'kind'>,
  { above, choices, notes, hide }: Site,
): ObjectField | string {
  const owner = above.findLast((field) => isWithin(headerPath, field.path));
  const way = (owner && wayTo(owner, headerPath)) ?? [];
  const header = way.at(-1);
  if (header?.kind !== 'array' || !header.stats.headers) return `there is no header at ${headerPath}`;
  const { stats, path, label, steps, chances } = cells;
  const { counts, maxItems } = observed(stats);
  if (stats.slotted < counts.array) return 'its rows are too long to be columns';
  if (valueKey !== null && cellKey(cells) !== valueKey) return `its cells hold more than "${valueKey}"`;
  const differs = header.stats.headers.length > 1;
  const positions = Array.from({ length: maxItems }, (_, index) => String(index));
  const names = differs ? positions : (JSON.parse(header.stats.headers[0]) as (string | null)[]);
  if (names.includes(null) || names.length < maxItems) return 'the header does not name every column';
  const message = differs
    ? `${headerPath} differs from table to table, so it is kept and the columns of ${subject} are numbered.`
    : `${headerPath} names the columns of ${subject}, and has no column of its own.`;
  notes.push({ code: 'header', severity: 'info', path: subject, message });
  if (!differs) hide(headerPath);

  const isWatched = !differs && !way.slice(0, -1).some((field) => choices.keepJson.has(field.path));
  const intoCell: Step[] = valueKey === null ? [] : [{ kind: 'key', key: valueKey }];
  const fields = names.map((name, index): Field => {
    const slot = stats.slots?.get(String(index));
    const position = {
      path: `${path}[${index}]${valueKey === null ? '' : keySegment(valueKey)}`,
      label: name!,
      steps: [{ kind: 'index' as const, index }, ...intoCell],
      chances: stats.counts.array,
    };
    const node = valueKey === null ? slot : slot?.fields?.get(valueKey);
    const field = resolveField(node ?? newNode(), position, choices.maps);
    return { ...field, header: isWatched ? headingOf(owner!, way, index) : undefined };
  });
  return { kind: 'object', path, label, steps, chances, stats, fields };
}

/** The fields from below `from` down to the one at `path`, through objects only. */
function wayTo(from: Field, path: string): Field[] | undefined {
  if (from.path === path) return [];
  const next = from.kind === 'object' ? from.fields.find((child) => isWithin(path, child.path)) : undefined;
  const rest = next && wayTo(next, path);
  return rest && [next, ...rest];
}

/** Nothing if the header's cells keep their names in several ways. */
function headingOf(owner: Field, way: Field[], index: number): Heading | undefined {
  const header = way.at(-1)!;
  const cells = isList(header) ? observed(header.element.stats) : newNode();
  const areStrings = (node?: SchemaNode): boolean => node?.counts.string === presence(cells);
  const key = HEADER_NAME_KEYS.find((each) => cells.fields?.has(each));
  if (!areStrings(key === undefined ? cells : cells.fields!.get(key))) return undefined;
  const steps: Step[] = [...way.flatMap((field) => field.steps), { kind: 'index', index }];
  if (key !== undefined) steps.push({ kind: 'key', key });
  return { path: `${header.path}[${index}]${key === undefined ? '' : keySegment(key)}`, owner: owner.path, steps };
}
