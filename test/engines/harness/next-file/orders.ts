import { jsonLines } from '../cases/write';
import type { Change, Kind, Problem } from './change';
import { edited, fitting, orNothing, type Editable } from './edits';

const order = (id: number) => ({
  id,
  qty: id + 1,
  price: id + 0.25,
  ok: id % 2 === 1,
  name: `name ${id}`,
  day: '2024-01-04',
  at: '2024-01-04T03:04:05Z',
  note: null,
  addr: { city: 'Z' },
  tags: [],
  items: [{ sku: 's4', n: 4 }],
});

const orders: Editable = {
  file: 'orders.jsonl',
  text: jsonLines([order(1), { ...order(2), items: [2, 3].map((n) => ({ sku: `s${n}`, n })) }]),
  recipe: { auto: true, explode: ['$.items'] },
  record: order,
  rows: ({ id, qty, price, ok, name, day, at, note, addr, tags, items }) =>
    orNothing(items).map((item) => ({
      ...{ id, qty, price, ok, name, day, at, note, tags },
      ...{ addr_city: addr?.city, items_sku: item?.sku, items_n: item?.n },
    })),
};

const TYPE: Problem[] = ['wrong type'];
const VALUE: Problem[] = ['bad value'];
const EITHER = [...TYPE, ...VALUE];
const KEY: Problem[] = ['new key'];
const ITEM = { sku: 's4', n: 4 };

/** The name, the place, the later JSON, how a drift check may call it, and a fitting value that says the same. */
const EDITS: Partial<Record<Kind, [string, string, string, Problem[], unknown?][]>> = {
  'new key': [
    ['a key in the record', 'coupon', '"NEW"', KEY],
    ['a key in an element', 'items.0.gift', '{"wrap":true}', KEY],
  ],
  'number out of range': [
    ['a fraction in an integer', 'qty', '2.6', EITHER],
    ["a fraction in an element's integer", 'items.0.n', '0.4', EITHER],
    // Some engines' integers have 38 digits.
    ['an integer past 64 bits', 'qty', '18446744073709551616', EITHER, 2n ** 64n],
    ['an integer past 38 digits', 'items.0.n', '9'.repeat(39), EITHER],
    // A double holds the nearest value, however many digits there are.
    ['more digits than a double has', 'price', '9007199254740993', EITHER, 2 ** 53],
  ],
  'other scalar type': [
    ['true in an integer', 'qty', 'true', TYPE],
    ['words in an integer', 'qty', '"N/A"', TYPE],
    ['empty text in an integer', 'qty', '""', TYPE],
    ['quoted digits in an integer', 'qty', '"7"', TYPE, 7],
    ['a number in a boolean', 'ok', '2', TYPE],
    ['a number in text', 'name', '12', TYPE, '12'],
  ],
  'other time format': [
    ['a date with slashes', 'day', '"04/01/2024"', VALUE],
    ['a date with a short year', 'day', '"04-01-24"', VALUE],
    ['a date without dashes', 'day', '"20240104"', VALUE, '2024-01-04'],
    ['a date with a time', 'day', '"2024-01-04T23:30:00-08:00"', VALUE],
    ['an instant without a zone', 'at', '"2024-01-04T03:04:05"', VALUE],
    ['an instant in words', 'at', '"Thu, 04 Jan 2024 03:04:05 GMT"', VALUE, '2024-01-04T03:04:05Z'],
    ['an instant in seconds', 'at', '1704337445', EITHER, '2024-01-04T03:04:05Z'],
  ],
  'other structure': [
    ['an object for text', 'name', '{"first":"c"}', TYPE, { first: 'c' }],
    ['an object where all was null', 'note', '{"a":1}', TYPE, { a: 1 }],
    ['text for an object', 'addr', '"Z street"', TYPE],
    ['a list for an object', 'addr', '[{"city":"Z"}]', TYPE, { city: 'Z' }],
    ['an object for a list', 'items', JSON.stringify(ITEM), TYPE, [ITEM]],
    ['text for a list', 'items', JSON.stringify(JSON.stringify([ITEM])), TYPE, [ITEM]],
    ['a scalar for an element', 'items.0', '"s4"', TYPE],
  ],
};

/** A record of every plain type, changed in one place at a time. */
export function orderChanges(): Change[] {
  const [first, second] = [fitting(orders), fitting(orders)];
  const whole = (name: string, kind: Kind, records, text?: string) => ({ name, kind, sample: orders, records, text });
  return [
    whole('more orders', 'data that fits', [
      first,
      fitting(orders, { ...order(3), items: null, addr: null, day: null }),
      fitting(orders, { ...order(4), items: [], price: 3, qty: -5, at: '2024-01-04T03:04:05.25+02:00' }),
      fitting(orders, { id: 5, items: [{}, null, ITEM] }),
    ]),
    ...Object.entries(EDITS).flatMap(([kind, edits]) =>
      edits.map(([name, place, json, problems, same]) => {
        const at = place.split('.').map((key) => (key === '0' ? 0 : key));
        return edited(name, kind as Kind, orders, { at, json, problems, same });
      }),
    ),
    edited('a key in another case', 'new key', orders, { at: ['Qty'], json: '4', problems: KEY }, { qty: undefined }),
    whole('an array for lines', 'other layout', [first, second], `[${first.json},${second.json}]\n`),
    whole('two orders on a line', 'other layout', [first, second], `${first.json}${second.json}\n`),
    whole('a line cut short', 'broken record', [first, { json: '{"id": 3, "qty": 4, "price": 2.5, "ok": ' }]),
  ];
}
