import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { corpusFiles, corpusRoot } from '../support/files';
import { flatten, tinyChunks } from '../support/flatten';
import { scalarsIn, scalarsInTables } from '../support/values-kept';

const named = (folder) => corpusFiles(folder).map((path) => [basename(path), readFileSync(path)]);
const asOneText = (name, bytes) => {
  const text = new TextDecoder().decode(bytes);
  return name.endsWith('.jsonl')
    ? `[${text
        .trim()
        .split(/\s*\n\s*/)
        .join(',')}]`
    : text;
};

describe.each(named('real'))('%s', (name, bytes) => {
  const values = scalarsIn(asOneText(name, bytes));

  it('flattens with no value lost', async () => {
    const { flattening } = await flatten(bytes);
    expect(new Set(await scalarsInTables(flattening))).toEqual(new Set(values));
  });

  it('splits into tables that hold each value once', async () => {
    const { flattening } = await flatten(bytes, { split: true });
    expect((await scalarsInTables(flattening)).sort()).toEqual(values.toSorted());
  });

  it('gives the same table when read in small parts', async () => {
    expect((await flatten(bytes, {}, tinyChunks(3000))).rows).toEqual((await flatten(bytes)).rows);
  });
});

describe('the default rows', () => {
  const answers = readFileSync(join(corpusRoot, 'default-rows.tsv'), 'utf8').trim().split('\n').slice(1);
  it.each(answers.map((line) => line.split('\t')))('of %s are %s', async (file, path, count) => {
    const { plan, rows } = await flatten(readFileSync(join(corpusRoot, file)));
    expect([plan.tables[0].path, rows.length]).toEqual([path, Number(count)]);
  });
});

it.each([
  ['giphy_search.json', 'type id slug url bitly_gif_url'],
  ['opensearch_hits.json', '_index _id _score _source_FlightNum _source_DestCountry'],
  ['har_http2_firefox.json', 'pageref startedDateTime time request_bodySize request_method'],
  [
    'kubernetes_pod_list.json',
    'metadata_name metadata_namespace metadata_selfLink metadata_uid metadata_resourceVersion',
  ],
])("starts %s with the records' own columns, when focused", async (file, first) => {
  const { names } = await flatten(readFileSync(join(corpusRoot, 'real', file)), { focus: true });
  expect(names.slice(0, 5).join(' ')).toBe(first);
});

describe('JSON that every parser must accept', () => {
  it.each(named('conformance'))('%s', async (name, bytes) => {
    const { flattening } = await flatten(bytes);
    const values = scalarsIn(bytes.toString());
    const kept = name.includes('duplicated_key') ? values.slice(-1) : values;
    expect(await scalarsInTables(flattening)).toEqual(kept);
  });
});
