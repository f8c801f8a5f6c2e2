import { SHAPE_FILES, SHAPES } from '../../../support/shapes';
import type { Case } from '../engine';
import { casesOf, withRecipes } from './write';

const all: Case['recipe'] = { acceptKinds: ['all'] };

/** Data that needs a suggestion or a choice to become its table. The unit tests hold the right tables. */
export function shapeCases(): Case[] {
  return [
    ...SHAPE_FILES.map(({ name, path, recipe }) => ({ name, files: [path], recipe })),
    ...SHAPES.map(({ name, input, recipe }) => ({ name, files: { 'data.jsonl': `${input}\n` }, recipe })),
    ...disguisedTables(),
  ].map((each) => ({ ...each, name: `shape: ${each.name}` }));
}

function disguisedTables(): Case[] {
  const sheets = [
    { t: [['a', 'on', 'n'], ['x', true, 1.5], ['y']] },
    {
      t: [
        ['a', 'on', 'n'],
        ['z', false, 2],
      ],
    },
    { t: null },
  ];
  const events = [
    { id: 1, type: 'view', page: '/', ms: 5 },
    { id: 2, type: "it's bought", total: 9, skus: ['a', 'b'] },
    { id: 3, type: 'view', page: '/x', ms: 6 },
  ];
  const frame = { n: { 'a.b': 1, '"q"': 2, é: 3, É: 4 }, s: { 'a.b': 'p', '"q"': null, é: 'r', É: 's' } };
  const pages = [
    { results: [{ id: 1 }, { id: 2 }], users: [{ id: 7 }], next: 'x' },
    { results: [{ id: 3 }], users: [{ id: 8 }], next: null },
  ];
  const showing = ([each]: Case[], shows: Case['shows']) => ({ ...each, shows });
  return [
    showing(casesOf('a header in each record', sheets, { default: all }), { t_a: ['x', 'y', 'z', null] }),
    showing(
      withRecipes(
        'a header among the records',
        { 'a.json': '[["town","pop"],["Ayr",46],[null,8.5]]' },
        { default: all },
      ),
      { pop: [46, 8.5] },
    ),
    showing(casesOf('columns by odd labels', [frame], { default: all }), { s: ['p', null, 'r', 's'] }),
    showing(casesOf('pages with a side list', pages, { default: all }), { id: [1, 2, 3] }),
    ...casesOf('records of several kinds', events, {
      default: { acceptKinds: ['record-kinds'] },
      split: { acceptKinds: ['record-kinds'], split: true, keys: { $: '$.id' } },
    }),
  ];
}
