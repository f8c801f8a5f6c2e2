import { TEXT } from '../common/data-type';
import { UsageError } from '../common/errors';
import type { Column } from '../plan/plan';
import { dottedName } from './locations';
import { aliasMaker } from './names';
import type { CodeOptions } from './options';
import { textOfName, type Name, type Output, type Query } from './program';

/** The columns of the source table that the user asked to carry. */
export function keptNames({ keepColumns = [], from }: CodeOptions): Name[] {
  if (keepColumns.length > 0 && from !== 'column') {
    throw new UsageError('--keep-column carries columns of a source table, so it needs --from column.');
  }
  return [...new Set(keepColumns)].map((text) => {
    const names = dottedName(text);
    if (!text || /\p{Cc}/u.test(text)) throw new UsageError(`${JSON.stringify(text)} is not the name of a column.`);
    return names.length === 1 ? names[0] : { text, quoted: true };
  });
}

/**
 * Puts the kept columns first in every table. In split tables they take the place of the records' key, so that no link
 * depends on a number that shifts. Their types are not known, so a table that must declare them holds them as text.
 */
export function withKeptColumns(
  queries: Query[],
  kept: Name[],
  { asText, split }: { asText: boolean; split: boolean },
): Query[] {
  if (kept.length === 0) return queries;
  const used = queries.flatMap(({ outputs }) =>
    outputs.filter((each) => !isNumber(each)).map(({ name }) => name.toLowerCase()),
  );
  const unique = aliasMaker(used, () => false);
  const carried = kept.map((source, nth): Output => {
    const own = textOfName(source);
    const name = used.includes(own.toLowerCase()) ? unique(`source_${own}`) : own;
    const column: Column = { id: `$#kept:${own}`, name, type: TEXT, value: { kind: 'record-number' } };
    return { name, type: TEXT, value: { kind: 'kept', nth, asText }, column };
  });
  const names = carried.map(({ name }) => name);

  // Where one row of the source holds several records, their own key is still needed beside it.
  const [root] = queries;
  const replaced = root.unnests.length ? [] : root.outputs.filter(({ name }) => root.key.includes(name)).map(valueOf);
  const stays = (query: Query, name: string): boolean => {
    const output = query.outputs.find((each) => each.name === name)!;
    return !isNumber(output) && !replaced.includes(valueOf(output));
  };
  return queries.map((query) => {
    const { parent, key } = query;
    const links = parent?.columns.flatMap((name, nth) => (stays(query, name) ? [nth] : [])) ?? [];
    return {
      ...query,
      numbered: false,
      comments: query === root && !root.unnests.length ? [] : query.comments,
      outputs: [...carried, ...query.outputs.filter((output) => !isNumber(output))],
      key: split && key.length ? [...names, ...key.filter((name) => stays(query, name))] : key,
      parent: parent && {
        ...parent,
        columns: [...names, ...links.map((nth) => parent.columns[nth])],
        parentColumns: [...names, ...links.map((nth) => parent.parentColumns[nth])],
      },
    };
  });
}

function isNumber({ column }: Output): boolean {
  return column.id.endsWith('$#id');
}

function valueOf({ column }: Output): string {
  return JSON.stringify(column.value);
}
