import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { corpusFiles, projectRoot } from '../../../support/files';
import type { Case } from '../engine';
import { withRecipes } from './write';

const FOLDER = join(projectRoot, 'test', 'engines', 'harness', 'cases', 'parquet');
const fixture = (name) => join(FOLDER, `${name}.parquet`);
const USUAL = { default: {}, split: { split: true }, 'no explode': { explode: [] } };

/** The files that `parquet/make.mjs` writes, and those of the corpus when it was given. */
export function parquetCases(): Case[] {
  const own = readdirSync(FOLDER).filter((name) => name.endsWith('.parquet'));
  const orders = [fixture('orders')];
  return [
    ...own.flatMap((name) => withRecipes(name, [join(FOLDER, name)], USUAL)),
    ...withRecipes('orders.parquet', orders, {
      'inner index': { explode: ['$.lines'], inner: true, index: true },
      map: { explode: ['$.stock'], index: true },
      paired: { explode: ['$.lines', '$.tags'], pair: [['$.lines', '$.tags']], index: true },
      'kept as JSON': { keepJson: ['$.customer'] },
      'generated key': { split: true, keys: { $: null } },
      casts: { cast: { '$.id': 'text', '$.code': 'integer' } },
      'JSON in a string': { accept: [{ kind: 'json-string', path: '$.body' }] },
    }),
    ...withRecipes('several Parquet files', [...orders, fixture('more-orders')], { default: { fileColumn: true } }),
    ...corpusFiles('parquet').flatMap((path) => withRecipes(`corpus ${basename(path)}`, [path], USUAL)),
  ];
}

/** Parquet that holds more than its schema says. Spark and PyArrow wrote the files that `make.mjs` does not. */
export function parquetReadingCases(): Case[] {
  const all: Case['recipe'] = { acceptKinds: ['all'] };
  const pairs = (path, nameKey) => ({ kind: 'name-value' as const, path, nameKey, valueKey: 'value' });
  const of = (name: string, files: string[], recipe: Case['recipe'], shows?: Case['shows']): Case => ({
    ...{ name: `Parquet with ${name}`, recipe, shows },
    files: files.map((file) => fixture(`readings/${file}`)),
  });
  const lines = { ...all, explode: ['$.body.lines'] };
  return [
    of('JSON in text', ['json-text'], lines, { body_lines_n: ['9007199254740993', 2, null, null] }),
    of(
      'JSON in the text of elements',
      ['json-text'],
      { ...all, explode: ['$.events'] },
      { events_payload_ok: [true, null, null, false] },
    ),
    of('JSON in text, split', ['json-text'], { ...all, split: true, keys: { $: '$.id' } }),
    of('JSON and text in bytes', ['json-bytes'], all, { body_t_c: [21.5, null, null], label: ['größe 😀', null, ''] }),
    of(
      'names and values',
      ['pairs'],
      { accept: [pairs('$.params', 'key'), pairs('$.tags', 'name')] },
      { params_page_text: ['/', null, null] },
    ),
    of('a VARIANT', ['spark-variant'], {}),
    of('a VARIANT kept as JSON', ['spark-variant'], { keepJson: ['$.v'] }),
    of('a list of the old form', ['spark-legacy-list'], { explode: [] }),
    of('the old calendar', ['spark-legacy-calendar'], {}),
    of('a list that is empty in one file', ['empty-list-a', 'empty-list-b'], {}),
    of('a column that is null in one file', ['null-type-a', 'null-type-b'], {}),
  ];
}
