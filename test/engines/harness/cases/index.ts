import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { casePath, corpusFiles } from '../../../support/files';
import type { Case } from '../engine';
import { randomCases } from './random';
import { ruleCases } from './rules';
import { savedFileCases } from './saved-files';
import { suggestionCases } from './suggestions';
import { withRecipes } from './write';

const USUAL = { default: {}, auto: { auto: true }, split: { split: true } };

/** The files of `test/cases`, as `Orders.json`, `Orders.json, auto` and so on. */
export function sampleCases(): Case[] {
  const recipes = { ...USUAL, 'no explode': { explode: [] } };
  const files = readdirSync(casePath(''), { withFileTypes: true }).filter((entry) => entry.isFile());
  return files.flatMap(({ name }) => withRecipes(name, [casePath(name)], recipes));
}

/** Real files. None when no corpus was given. */
export function corpusCases(): Case[] {
  return corpusFiles('real').flatMap((path) => withRecipes(`corpus ${basename(path)}`, [path], USUAL));
}

/** Every JSON input once, with no recipe that changes its values. */
export function nestCases(randomCount: number): Case[] {
  const inputs = new Map();
  for (const each of [...sampleCases(), ...ruleCases(), ...corpusCases(), ...randomCases(randomCount)]) {
    const { name, files, recipe } = each;
    if (!inputs.has(files)) inputs.set(files, { name: name.split(', ')[0], files, recipe: { maps: recipe.maps } });
  }
  return [...inputs.values()];
}

export function caseNamed(name: string): Case {
  const all = [...sampleCases(), ...ruleCases(), ...suggestionCases(), ...savedFileCases()];
  const found = all.find((each) => each.name === name);
  if (!found) throw new Error(`There is no case "${name}".`);
  return found;
}
