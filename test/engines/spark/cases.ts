import { gzipSync } from 'node:zlib';
import { caseNamed, type Case } from '../harness';
import { casesOf, jsonLines, withRecipes } from '../harness/cases/write';

const QUOTES = `.'"""\n\${1}\\`;
const split = { split: true };
const numbered = { split: true, keys: { $: null }, fileColumn: true };
const order = (id: number) => ({ id, lines: [{ n: id }, { n: -id }] });
const nested = (depth: number) => (depth ? { a: nested(depth - 1) } : 1);
const utf32 = (text: string) => new Uint8Array(Uint32Array.from(text, (each) => each.codePointAt(0)).buffer);

/** What trips Spark in particular. */
export function sparkCases(): Case[] {
  const [one, two, three] = [1, 2, 3].map((id) => jsonLines([order(id), order(id + 10)]));
  const files = {
    'files out of order': { 'z.jsonl': one, 'a+é.jsonl': two, 'm%20.jsonl': three },
    'files in several folders': { 'x/a.jsonl': one, 'y/b,c.jsonl': two, 'y/[d].jsonl': three },
    'files saved in three ways': {
      'a.json': `[${JSON.stringify(order(4))},\n]`,
      'b.jsonl.gz': gzipSync(two),
      'c.json': Buffer.from(`\ufeff${three}`, 'utf16le'),
    },
    'an array beside lines': { 'a.json': JSON.stringify([order(4), order(5)], null, 1), 'b.jsonl': two },
    'comments between lines': { 'a.jsonl': `/* "one\n*/${one}// it's "two\n${two}` },
    'record separators': { 'a.json': one.replace(/^(?=.)/gm, '\x1e') },
    'UTF-32 array': { 'a.json': utf32(`\ufeff[${JSON.stringify(order(1))}]`) },
    'UTF-32 lines': { 'a.jsonl': utf32(`\ufeff${one}`) },
    'null in an array of records': { 'a.json': `\ufeff[${JSON.stringify(order(1))}, null]` },
  };
  const names = ['records', 'schema', 'flat', 'spark', 'col', 'F', 'a_b', 'aB', 'files_1'];
  return [
    ...Object.entries(files).flatMap(([name, each]) => withRecipes(`spark: ${name}`, each, { numbered })),
    ...withRecipes('spark: concatenated scalars', { 'a.json': '1 -2.5e+3 "a b,}" true {"k":[1 ,2]}[] null' }),
    ...withRecipes('spark: comments in JSON text', { 'a.json': '{\n"id": 1, "v": [1, /* c */ "//"]\n}' }),
    ...casesOf('spark: its own column names', [{ _corrupt_record: 'x', _metadata: { file_path: 1 }, file_path: 2 }], {
      default: {},
      numbered,
    }),
    ...casesOf('spark: working names as keys', [{ a: [1], a_item: 2, A_INDEX: 3, element: 4, record_number: 5 }], {
      default: { explode: ['$.a'], index: true },
      numbered,
    }),
    ...casesOf('spark: variables as table names', [Object.fromEntries(names.map((name) => [name, [1]]))], {
      split: { ...split, maps: { $: false } },
    }),
    ...casesOf('spark: deep objects', [nested(80)]),
    ...casesOf('spark: one or many, kept whole', [{ v: { n: 1 } }, { v: [{ n: 2 }, { n: 3 }] }], {
      default: { explode: ['$.v'], keepJson: ['$.v[*]'] },
      dropped: { explode: ['$.v'], drop: ['$.v[*].n'], index: true },
    }),
    ...casesOf('spark: large number to decimal', ['{"v":12345678.555}', '{"v":0.00015}'], {
      default: { cast: { '$.v': 'decimal(12,2)' } },
    }),
    ...casesOf(
      'spark: a fraction straight after the seconds',
      [{ at: '20250304090000123' }, { at: '20250230090000123' }],
      {
        default: { cast: { '$.at': 'timestamp(yyyyMMddHHmmssSSS)' } },
      },
    ),
    ...casesOf('spark: strings that start like JSON', [{ v: '[1] see below' }, { v: ['a', '[b]'] }, { v: "['c']" }], {
      default: { explode: ['$.v'] },
    }),
    ...casesOf('spark: quotes in a filter', [{ v: QUOTES }, { v: 'none' }], {
      default: { where: [`$.v contains ${JSON.stringify(QUOTES)}`] },
    }),
    ...casesOf('spark: large whole fractions to integer', ['{"v":12345678.0}', '{"v":37.0}', '{"v":12345678.5}'], {
      default: { cast: { '$.v': 'integer' } },
    }),
    ...casesOf('spark: cast of a map key', [{ by: { 7: 'a', x: 'b' } }], {
      default: { maps: { '$.by': true }, explode: ['$.by'], cast: { '$.by[*]#key': 'integer' } },
    }),
  ];
}

/** Folders that one reader with one glob cannot read. */
export function sparkFolderCases(): Case[] {
  const [one, two] = [1, 2].map((id) => jsonLines([order(id), order(id + 10)]));
  const pretty = (value) => JSON.stringify(value, null, 2);
  const recipe = pretty({ version: 1, id: 'not data' });
  const folders = {
    'recipes beside lines': { 'a.json': one, 'a.flatwise.json': recipe, 'wise.json': two, 'bitwise.json': one },
    'pretty and one-line files': { 'a.json': pretty(order(1)), 'b.json': JSON.stringify(order(2)) },
    'a layout for each ending': { 'a.json': pretty([order(3)]), 'b.jsonl': two },
    'three layouts with one ending': { 'a.json': pretty([order(3)]), 'b.json': two, 'c/d.json': pretty(order(4)) },
    'two encodings with one ending': { 'a.json': one, 'x/a.json': Buffer.from(`\ufeff${two}`, 'utf16le') },
    'its own name within it': { 'lake/a.jsonl': one, 'lake-b.jsonl': two },
    'CSV with other columns': { 'a.csv': 'id,old\n1,x\n', 'b.tsv': 'fresh\tid\ny\t2\n' },
  };
  return Object.entries(folders).map(([name, files]) => ({
    name: `spark folder: ${name}`,
    folder: 'n=0/lake',
    files: Object.fromEntries(Object.entries(files).map(([path, contents]) => [`n=0/lake/${path}`, contents])),
    recipe: { ...numbered, filePath: true },
  }));
}

/** One of each kind of plan, for the forms and sources that change only how a script starts or ends. */
export function varietyCases(): Case[] {
  return [
    'telemetry.json',
    'Orders.json, split',
    'dynamic-keys.jsonl',
    'json-in-string.jsonl, auto',
    'columns-and-rows.json, auto',
    'sibling-arrays.jsonl',
    'one or many',
    'equal records, split',
    'orders, named tables',
    'keys with quotes',
    'keys with templates',
    'keys that differ in case',
  ].map(caseNamed);
}
