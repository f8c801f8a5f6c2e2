import { expect, it } from 'vitest';
import { applyEdit } from '../../../server/src/plan/recipe/edits';
import { saveRecipe } from '../../../server/src/plan/recipe/file';
import { flattened, savedFrom } from './saved';

const envelope = [
  {
    n: 1,
    to: { city: 'Oslo', at: { x: 1, y: 2 } },
    ids: [1],
    lines: [
      { a: 1, b: 2 },
      { a: 3, b: 4 },
      { a: 5, b: 6 },
    ],
  },
];

async function after(edits, start = {}) {
  let flattening = await flattened(envelope, start);
  for (const edit of edits) flattening = await flattened(envelope, applyEdit(flattening.recipe, flattening.plan, edit));
  const names = flattening.plan.tables[0].columns.map(({ name }) => name);
  return `${names.join(' ')}: ${await flattening.rows().count()}`;
}

const at = (kind, path) => ({ kind, path });
const select = (...paths) => ({ kind: 'select', paths });
const filter = (kind, condition) => ({ kind, condition });

it.each([
  ['keeps only some columns, and all rows', [select('$.to.city', '$.n')], 'to_city n: 3'],
  ['selects what was dropped', [at('drop', '$.to'), select('$.to.at.y')], 'to_at_y: 3'],
  ['brings all back', [select('$.n'), select()], 'n to_city to_at_x to_at_y ids lines_a lines_b: 3'],
  [
    'moves columns',
    [select('$.n', '$.lines'), { kind: 'move', columns: ['$.lines[*].b'], before: '$.n' }],
    'lines_b n lines_a: 3',
  ],
  [
    'moves an object to the end',
    [select('$.to.at', '$.n'), { kind: 'move', columns: ['$.to'] }],
    'n to_at_x to_at_y: 3',
  ],
  [
    'drops several at once',
    [{ kind: 'many', edits: ['$.lines', '$.to', '$.ids'].map((path) => at('drop', path)) }],
    'n: 1',
  ],
  [
    'restores a child of a dropped object',
    [at('drop', '$.to'), at('restore', '$.to.at.x')],
    'n to_at_x ids lines_a lines_b: 3',
  ],
  ['restores what is not selected', [select('$.n'), at('restore', '$.ids')], 'n ids: 3'],
  ['folds selected values into JSON', [select('$.to.at.x', '$.n'), at('keep-json', '$.to')], 'to n: 3'],
  ['gives other rows under a selection', [select('$.lines[*].a'), at('rows', '$.ids[*]')], 'lines ids: 1'],
  ['adds a filter', [select('$.n'), filter('add-filter', '$.lines[*].a > 1')], 'n: 2'],
  ['removes a filter', [select('$.n'), filter('add-filter', 'n>1'), filter('remove-filter', '$.n > 1')], 'n: 3'],
])('%s', async (_, edits, table) => expect(await after(edits)).toBe(table));

it('brings back a list that the focus left out', async () => {
  expect(await after([], { focus: true, drop: ['to'] })).toBe('a b n: 3');
  expect(await after([at('restore', '$.ids')], { focus: true, drop: ['to'] })).toBe('a b n ids: 3');
});

it('pins what the focus left out', async () => {
  const recipe = savedFrom(await flattened(envelope, { focus: true, drop: ['to'] }));
  const { columns } = (await flattened([...envelope, ...envelope], recipe)).plan.tables[0];
  expect(columns.map(({ name }) => name)).toEqual(['a', 'b', 'n']);
});

it.each([
  [{ auto: true, split: true, names: 'short', focus: false, where: [] }, 1],
  [{ acceptKinds: ['typed-string'] }, 1],
  [{ focus: true }, 2],
  [{ select: ['n'] }, 2],
  [{ where: ['n > 0'] }, 2],
  [{ case: 'snake' }, 2],
  [{ layout: 'lines' }, 2],
  [{ cast: { '$.to.city': 'date' } }, 2],
])('saves %j as version %i', async (choices, version) => {
  const { recipe, plan } = await flattened(envelope, choices);
  expect(JSON.parse(saveRecipe(recipe, plan)).version).toBe(version);
});
