import type { Shape } from '../../../plan/plan';
import { call, operand, packed } from '../../text/layout';
import { caseOf } from '../expressions';
import { arrayOf, isNotAmong, type Inspector } from '../inspection';
import { extract, member, segmentOf, type Handle } from './handles';
import { staysJson } from './held-types';
import { syntax } from './syntax';

const { string } = syntax;

function json(handle: Handle): string {
  return handle.held === 'json' ? operand(extract(handle, '->')) : `to_json(${handle.sql})`;
}

export const inspector: Inspector<Handle> = {
  json,
  kindOf: (value) => `json_type(${value})`,
  kinds: {
    object: ['OBJECT'],
    array: ['ARRAY'],
    null: ['NULL'],
    boolean: ['BOOLEAN'],
    scalar: [],
    integer: ['BIGINT', 'UBIGINT'],
    number: [],
  },
  isChecked: ({ held }) => held !== 'json',
  entries({ checks, objects, label }) {
    const fixed = checks.map(({ path, test, value }) => call('if', [test, `[{path: ${path}, found: ${value}}]`, '[]']));
    const added = objects.map(({ prefix, handle, known }) => {
      const [key, value] = [member('pair', 'key'), member('pair', 'value')];
      const members = `map_entries(TRY_CAST(${json(handle)} AS MAP(VARCHAR, JSON)))`;
      const unknown = call('list_filter', [members, `lambda pair: ${isNotAmong(key, known)}`]);
      return call('list_transform', [unknown, `lambda pair: {path: ${prefix} || ${key}, found: ${label ?? value}}`]);
    });
    return `flatten(${arrayOf([...fixed, ...added])})`;
  },
  toObject: (entries) => `nullif(to_json(map_from_entries(${entries})), '{}')`,
  toRows: (entries, alias) => ({
    join: `CROSS JOIN unnest(${entries}) AS ${alias} (${alias}_entry)`,
    path: `${alias}.${alias}_entry.path`,
    text: `${alias}.${alias}_entry.found`,
  }),
};

/** Only the readers of files refuse a list for an object. A cast of JSON either gives NULL or refuses new keys. */
export function formGuard(column: string, shape: Shape): string {
  const paths = { OBJECT: [] as string[], ARRAY: [] as string[] };
  const visit = (each: Shape, path: string): void => {
    if (staysJson(each) || each.kind === 'leaf' || each.kind === 'encoded') return;
    paths[each.kind === 'object' || each.kind === 'map' ? 'OBJECT' : 'ARRAY'].push(path);
    if (each.kind === 'object') for (const field of each.fields) visit(field.shape, path + segmentOf(field.key));
    if (each.kind === 'array') visit(each.element, `${path}[*]`);
    if (each.kind === 'map') visit(each.value, `${path}.*`);
  };
  visit(shape, '$');

  const branches = Object.entries(paths).flatMap(([kind, all]) => {
    // One call takes many paths, unless they have wildcards.
    const isWild = (path: string): boolean => path.includes('*');
    const groups = [all.filter((path) => !isWild(path)), ...all.filter(isWild).map((path) => [path])];
    return groups
      .filter((group) => group.length > 0)
      .flatMap((group) => {
        const kinds = `json_type(${column}, ${isWild(group[0]) ? string(group[0]) : packed('[', group.map(string), ']')})`;
        const message = `${group.length > 1 ? 'A value in the record' : group[0]} is not an ${kind.toLowerCase()}`;
        return [`WHEN NOT list_has_all(['${kind}', 'NULL'], ${kinds})`, `THEN error(${string(message)})`];
      });
  });
  return caseOf([...branches, 'ELSE true']);
}
