import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { writtenFiles } from '../../../support/sources';
import type { Case } from '../engine';

const all: Case['recipe'] = { acceptKinds: ['all'] };

/** The files that real writers made, at or below `name`. */
function written(name: string): Record<string, Uint8Array> {
  const isWanted = ([path]) => path === name || (path.startsWith(`${name}/`) && !path.endsWith('/'));
  const files = Object.entries(writtenFiles()).filter(isWanted);
  if (!files.length) throw new Error(`No writer made ${name}.`);
  return Object.fromEntries(files);
}

/** Delta tables from delta-rs and Spark. Their folders also hold files whose rows were deleted. */
export function deltaCases(): Case[] {
  const tables = [
    'rs-partitioned',
    'rs-overwritten',
    'spark-checkpoint-parts',
    'spark-deleted-runs',
    'spark-mapped-by-name',
    'spark-typed-partitions',
  ];
  const cases = tables.map((folder): Case => ({ name: `Delta: ${folder}`, files: written(folder), folder }));
  return [
    ...cases,
    { ...cases[0], name: `${cases[0].name}, location`, options: ({ folder }) => ({ location: folder }) },
  ];
}

export function csvCases(): Case[] {
  const plain = 'id,zip,body\n1,007,"{""a"":{""b"":""x,\\""y\\""""},""l"":[1,2]}"\n2,,\n3,"","{""l"":[]}"\n';
  const of = (name: string, files, recipe, shows: Case['shows']) => ({ name: `CSV: ${name}`, files, recipe, shows });
  const zip = ['007', null, ''];
  return [
    of('cells as text', { 'a.csv': plain }, {}, { zip }),
    of('a JSON column', { 'a.csv': plain }, all, { body_a_b: ['x,"y"', null, null] }),
    of('a JSON column, split', { 'a.csv': plain }, { ...all, split: true, keys: { $: '$.id' } }, { zip }),
    of('gzip', { 'a.csv.gz': gzipSync(plain) }, {}, { zip }),
    of(
      'as Excel saves it',
      { 'a.csv': '\ufeffid;note\r\n1;"größe;\nNULL"\r\n2;NULL\r\n3; a \r\n' },
      {},
      { note: ['größe;\nNULL', 'NULL', ' a '] },
    ),
    of('tabs and bare JSON', { 'a.tsv': 'id\tbody\n1\t{"a":"x"}\n2\t{"a":"y,z"}\n' }, all, { body_a: ['x', 'y,z'] }),
    of('quotes after backslashes', { 'a.csv': 'id,body\n1,"{\\"a\\":1}"\n2,"{\\"a\\":2}"\n' }, all, { body_a: [1, 2] }),
    of('awkward headings', { 'a.csv': "a.b, pad ,it's,n,n\n1,2,3,4,5\n" }, {}, { pad: [2] }),
    {
      ...of(
        'a folder with partitions',
        { 'lake/n=1/a.csv': 'id,v\n1,x\n', 'lake/n=2/a.csv': 'id,v\n2,y\n' },
        {},
        { n: [1, 2] },
      ),
      folder: 'lake',
    },
  ];
}

export function avroCases(): Case[] {
  const capture = written('capture-deflate.avro');
  return [
    { name: 'Avro: as declared', files: capture, recipe: { explode: [] } },
    {
      name: 'Avro: JSON in bytes',
      files: capture,
      recipe: { ...all, explode: [] },
      shows: { Body_t_c: [20, 21, 22, 23, 24] },
    },
    { name: 'Avro: every type', files: written('types.avro'), recipe: { explode: [] } },
  ];
}

/** JSON that is packed, wrapped or named in ways that an engine may need advice for. */
export function wrappedFileCases(): Case[] {
  const lines = '{"id":1,"user":{"name":"a"}}\n{"id":2,"user":{"name":"b"}}\n';
  const shows = { user_name: ['a', 'b'] };
  return [
    { name: 'wrapped: Zstandard', files: written('frames.jsonl.zst') },
    { name: 'wrapped: zip', files: { 'a.zip': zipSync({ 'a.jsonl': Buffer.from(lines) }) }, shows },
    { name: 'wrapped: log lines', files: { 'a.log': lines.replace(/^(?=.)/gm, '2025-03-04T09:00:00Z INFO ') }, shows },
    { name: 'wrapped: a name that engines hide', files: { '_a.jsonl': lines }, shows },
    { name: 'wrapped: Python literals', files: { 'a.json': lines.replaceAll('"', "'") }, shows },
  ];
}
