import type { Context } from '../context';
import type { Table } from '../plan';

/** Warns of each choice that changes nothing beside the others, so that nobody relies on it. */
export function noteIdleChoices({ choices, fields, notes, origin }: Context, tables: Table[]): void {
  const { split, inner, index, explode = [], pair } = choices;
  const expansions = tables.flatMap((table) => table.expansions);
  const explodesArray = expansions.some(({ lists }) => lists[0].kind === 'array');
  const needSplit = 'only split tables have it';
  const reasons: [choice: string, reason: string | false][] = [
    ['inner', inner && split && 'a split table keeps every parent, and its child tables have no empty rows'],
    ['inner', inner && !split && expansions.length === 0 && 'nothing is exploded'],
    ['index', index && split && "split tables always have each element's position"],
    ['index', index && !split && !explodesArray && 'no array is exploded'],
    [
      'explode',
      split && explode.some((path) => !fields.list(path)?.oneOrMany) && 'splitting makes a table of every list',
    ],
    ['pair', pair.length > 0 && split && 'splitting gives each list a table of its own'],
    ['joinWith', choices.joinWith !== ',' && choices.join.size === 0 && 'no list is joined'],
    ['keys', choices.keys.size > 0 && !split && needSplit],
    ['layout', choices.layout !== undefined && !['json', 'schema'].includes(origin.format) && 'the data is not JSON'],
  ];
  for (const [choice, reason] of reasons) {
    if (reason)
      notes.push({
        code: 'no-effect',
        severity: 'warning',
        message: `The choice "${choice}" has no effect: ${reason}.`,
      });
  }
}
