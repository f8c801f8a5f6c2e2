// The release's commands, flags and saved recipes give what they gave then.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isRecording, product, recorded } from './release';

const { folder, dist } = product('cli');
const released = recorded('commands');

const CASES = `Orders.json columns-and-rows.json csv-formula.jsonl dynamic-keys.jsonl dynamodb-typed.jsonl
  empty-array-drops-rows.jsonl geojson-mixed-depth.json int64-ids.jsonl json-in-string.jsonl leading-zeros.jsonl
  multiline-array.json sibling-arrays.jsonl special-character-keys.json telemetry.json timestamp-offsets.jsonl
  underscore-collision.jsonl utf8-bom.json exports.jsonl orders.parquet types.parquet typed-lists.parquet`.split(/\s+/);

/** Each is run with its flags, and again with the recipe that the release saved for them. */
const CHOICES = [
  ...CASES.map((file) => `${file} --auto`),
  'Orders.json --split',
  'telemetry.json --split',
  'shop.jsonl --split',
  'shop.jsonl --root $.lines',
  'shop.jsonl --explode $.lines[*].parts --index',
  'shop.jsonl --explode $.lines $.tags --inner',
  'shop.jsonl --pair $.lines $.tags',
  'shop.jsonl --no-explode --names short',
  'shop.jsonl --separator . --drop $.customer.name --keep-json $.customer.address',
  'shop.jsonl --map $.stock --explode $.stock',
  'shop.jsonl --rename $.id=Number --cast $.day=date $.price=decimal(6,2) $.id=text',
  'dynamic-keys.jsonl --not-map $.sessions',
  'days --file-column',
];

const TABLES = [
  ...CASES,
  ...CASES.map((file) => `${file} --split`),
  'telemetry.json --no-explode',
  'broken.jsonl --skip-invalid',
  'windows-1252.jsonl --encoding windows-1252',
  'schema.json --as-data',
  'shop.jsonl --limit 2 --threads 1',
  'days/b.jsonl days/a.jsonl',
];

/** The release took a column for the key because a single record did not repeat it, which was wrong. */
const KEYED_BY_ONE_RECORD = [
  'columns-and-rows.json',
  'geojson-mixed-depth.json',
  'sibling-arrays.jsonl',
  'telemetry.json',
  'typed-lists.parquet',
].map((file) => `table ${file} --split`);

const OUTPUTS = [
  ...['csv', 'csv --raw', 'tsv', 'markdown', 'table'].map((format) => `table shop.jsonl --format ${format}`),
  ...['tree', 'spark-ddl', 'json-schema'].map((format) => `schema shop.jsonl --format ${format}`),
  'clean multiline-array.json',
  'clean windows-1252.jsonl --encoding windows-1252',
];

/** The wording of code may change, so only its success is compared. The engine suites run it. */
const STATUSES = [
  ...'tsql synapse pyspark spark-sql spark-scala duckdb postgres snowflake bigquery trino'
    .split(' ')
    .map((target) => `code Orders.json --target ${target}`),
  'code Orders.json --target tsql --from column --location dbo.Raw.doc --form view --tight',
  'code Orders.json --target duckdb --form dbt --split',
  'code Orders.json --target pyspark --from dataframe --form function',
  'code Orders.json --target synapse --form external-table',
  'nest Orders.json --target pyspark --from jdbc --to cosmos --location shop.orders',
  'nest Orders.json --target adf --clean-up',
  'table shop.jsonl --out shop.xlsx',
  'table shop.jsonl --out shop.parquet',
  'table broken.jsonl',
  'table absent.json',
  'table shop.jsonl --no-such-flag',
  'table shop.jsonl --explode $.absent',
];

function run(command: string) {
  const args = [join(dist, 'cli.js'), ...command.split(' ')];
  return spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
}

function outputOf(command: string): string {
  const { status, stdout, stderr } = run(command);
  expect(status, stderr).toBe(0);
  return stdout;
}

/** JSON Lines shows names, order, values and their kinds at once. */
function tablesOf(choice: string, split: boolean) {
  if (!split) return outputOf(`table ${choice} --format jsonl`);
  const out = mkdtempSync(join(folder, 'tables-'));
  outputOf(`table ${choice} --format jsonl --out ${out.slice(folder.length + 1)}`);
  return Object.fromEntries(readdirSync(out).map((name) => [name, readFileSync(join(out, name), 'utf8')]));
}

function expectAsReleased(name: string, given): void {
  const then = released(name, () => given);
  if (isRecording || !KEYED_BY_ONE_RECORD.includes(name)) return expect(given).toEqual(then);
  expect(given, 'It needs no correction').not.toEqual(then);
  expect(Object.keys(given)).toEqual(Object.keys(then));
  for (const table of Object.keys(then)) expectSameButForLinks(given[table], then[table]);
}

/** A generated key takes the place of the guessed one in the links, which come first. All else stays. */
function expectSameButForLinks(given: string, then: string): void {
  const [rows, earlier] = [given, then].map((text) =>
    text.match(/.+/g).map((line) => Object.entries(JSON.parse(line))),
  );
  const isAdded = ([name]) => name === 'record_id' || !earlier[0].some(([own]) => own === name);
  const isGone = ([name]) => name === 'record_id' || !rows[0].some(([own]) => own === name);
  expect(
    rows[0]
      .filter(isAdded)
      .map(([name]) => name)
      .join(),
  ).toMatch(/^record_id(,\w+_index)*$/);
  expect(earlier[0].slice(1).filter(isGone)).toEqual([]);
  expect(rows.map((row) => row.filter((cell) => !isAdded(cell)))).toEqual(
    earlier.map((row) => row.filter((cell) => !isGone(cell))),
  );
}

describe('as released', () => {
  test.each([...new Set([...TABLES, ...CHOICES])])('table %s', (choice) => {
    expectAsReleased(`table ${choice}`, tablesOf(choice, choice.includes('--split')));
  });

  test.each(OUTPUTS)('%s', (command) => expectAsReleased(command, outputOf(command)));

  test.each(STATUSES)('the exit code of %s', (command) => expectAsReleased(command, run(command).status));

  test.each(CHOICES)('the saved recipe for %s', (choice) => {
    const [input] = choice.split(' ');
    const recipe = released(`recipe ${choice}`, () => JSON.parse(outputOf(`recipe ${choice}`)));
    writeFileSync(join(folder, 'saved.json'), JSON.stringify(recipe));
    expectAsReleased(`table by the recipe for ${choice}`, tablesOf(`${input} --recipe saved.json`, recipe.split));
    if (!choice.endsWith('--auto'))
      expectAsReleased(`check by the recipe for ${choice}`, run(`check ${input} --recipe saved.json`).status);
  });

  test.each(['schema', 'table', 'code', 'nest', 'recipe', 'check', 'clean', 'lsp'])('%s has its flags', (command) => {
    const options = outputOf(`${command} --help`).split(/\n(?= {2}-)/);
    const words = options.slice(1).flatMap((option) => {
      const [flag] = /--[\w-]+/.exec(option);
      const choices = /choices:[^)]*/.exec(option)?.[0].match(/"[^"]+"/g) ?? [];
      return [flag, ...choices.map((choice) => `${flag} ${JSON.parse(choice)}`)];
    });
    expect(words).toEqual(expect.arrayContaining(released(`flags of ${command}`, () => words)));
  });
});
