import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { flatten } from '../../support/flatten';
import { SHAPE_FILES, SHAPES } from '../../support/shapes';

const columnsOf = (rows) => rows[0].map((_, nth) => rows.map((row) => row[nth]));
const asText = ({ names, types, rows }) => [
  names.map((name, nth) => `${name}:${types[nth]}`).join(' '),
  ...rows.map((row) => row.map((cell) => cell ?? '-').join(' ')),
];

it.each(SHAPE_FILES)('$name has every column of its table', async ({ path, expected, recipe }) => {
  const cast = (text, { quoting }) => (text === '' && !quoting ? null : text);
  const { rows } = await flatten(readFileSync(path), recipe);
  expect(columnsOf(rows)).toEqual(expect.arrayContaining(columnsOf(parse(readFileSync(expected), { cast }).slice(1))));
});

it.each(SHAPES)('$name', async ({ input, recipe, table }) => {
  const accepted = await flatten(input, recipe);
  expect(asText(accepted)).toEqual(table);
  // The recipe that this leaves must say the same without being asked to accept anything.
  expect(asText(await flatten(input, JSON.parse(JSON.stringify(accepted.flattening.recipe))))).toEqual(table);
});
