import { jsonLines } from '../cases/write';
import type { Change, Kind, Sample } from './change';

const later = (record: object, ...read) => ({ json: JSON.stringify(record), read });
const change = (name: string, kind: Kind, sample: Sample, records, text?: string): Change => ({
  name,
  kind,
  sample,
  records,
  text,
});

/** What APIs, streams and databases deliver after a sample that showed too little. */
export function exportChanges(): Change[] {
  return [...layoutChanges(), ...wrapperChanges(), ...headerChanges(), ...sheetChanges(), pageChange()];
}

function layoutChanges(): Change[] {
  const user = (id: number) => ({ id, user: { name: `user ${id}` } });
  const records = [1, 2, 3, 4].map((id) => later(user(id), { id, user_name: `user ${id}` }));
  const [one, two, three, four] = records.map(({ json }) => json);
  const pretty = { file: 'day.json', text: `${JSON.stringify(user(1), null, 2)}\n`, recipe: {} };
  const lines = { file: 'day.json', text: jsonLines([one, two, three]), recipe: {} };
  return [
    change('another pretty record', 'data that fits', pretty, [records[1]], JSON.stringify(user(2), null, 2)),
    change('more lines', 'data that fits', lines, records),
    change('lines after a pretty sample', 'other layout', pretty, records),
    change('two records on one of the lines', 'other layout', lines, records, jsonLines([one, two + three, four])),
  ];
}

function wrapperChanges(): Change[] {
  const item = (id: string, price: string) => ({ Item: { id: { S: id }, price: { N: price } } });
  const document = (end: number, n: object) => ({ _id: { $oid: `65a00000000000000000000${end}` }, n });
  const sample = (file, records) => ({ file, text: jsonLines(records), recipe: { auto: true } });
  const dynamo = sample('dynamo.jsonl', [item('a', '10'), item('b', '20')]);
  const mongo = sample('mongo.jsonl', [document(1, { $numberInt: '5' }), document(2, { $numberInt: '6' })]);
  const long = document(3, { $numberLong: '3000000000' });
  return [
    change("a fraction in DynamoDB's N", 'data that fits', dynamo, [
      later(item('c', '19.99'), { Item_id: 'c', Item_price: '19.99' }),
    ]),
    change("MongoDB's $numberLong after $numberInt", 'data that fits', mongo, [
      later(long, { _id: long._id.$oid, n: '3000000000' }),
    ]),
  ];
}

function headerChanges(): Change[] {
  const table = (names: string[], ...rows) => ({ columns: names.map((name) => ({ name })), rows });
  const text = jsonLines([table(['city', 'min', 'max'], ['A', 1, 9], ['B', 2, 8])]);
  const sample = { file: 'result.json', text, recipe: { auto: true } };
  const row = (min, max) => ({ rows_city: 'C', rows_min: min, rows_max: max });
  const swapped = {
    ...later(table(['city', 'max', 'min'], ['C', 7, 3]), row(3, 7)),
    nulled: [row(null, null)],
    drift: { path: '$.columns', problems: ['header changed'] },
  };
  return [
    change('the same header', 'data that fits', sample, [later(table(['city', 'min', 'max'], ['C', 3, 7]), row(3, 7))]),
    change('two columns swapped', 'header order', sample, [swapped]),
  ];
}

function sheetChanges(): Change[] {
  const sheet = (...values) => ({ values });
  const text = jsonLines([sheet(['min', 'max'], [1, 9], [2, 8])]);
  const sample: Sample = { file: 'sheet.json', text, recipe: { acceptKinds: ['first-row-header'] } };
  const row = (min, max) => ({ values_min: min, values_max: max });
  const swapped = {
    ...later(sheet(['max', 'min'], [7, 3]), row(3, 7)),
    nulled: [row(null, null)],
    drift: { path: '$.values', problems: ['header changed'] },
  };
  return [
    change('the same first row', 'data that fits', sample, [later(sheet(['min', 'max'], [3, 7]), row(3, 7))]),
    change('two cells of the first row swapped', 'header order', sample, [swapped]),
  ];
}

/** In one page every field is unique, so none is evidence of a key. */
function pageChange(): Change {
  const page = (number: number, ids: number[]) => ({ status: 'ok', page: number, orders: ids.map((id) => ({ id })) });
  const view: Sample['view'] = ([pages, orders], { tables }) =>
    orders.flatMap((order) =>
      pages
        .filter((each) =>
          tables[1].parent.link.every(({ column, parentColumn }) => order[column] === each[parentColumn]),
        )
        .map((each) => ({ page: each.page, id: order.id })),
    );
  const sample = { file: 'pages.json', text: jsonLines([page(1, [1, 2])]), recipe: { split: true }, view };
  const records = [1, 2].map((number) => {
    const ids = [2 * number - 1, 2 * number];
    return later(page(number, ids), ...ids.map((id) => ({ page: number, id })));
  });
  return change('a second page, split', 'data that fits', sample, records);
}
