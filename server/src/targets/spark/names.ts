import { aliasMaker } from '../../program/names';
import { reservedWords } from '../text/reserved-words';
import { FUNCTIONS } from './functions';
import type { Fill } from './pipeline';
import { SHORTHAND_NAMES } from './shorthands';

/** Hands out names for working columns that hide none of `taken`. */
export function columnNamer(taken: string[]): (wish: string) => string {
  return aliasMaker(taken, () => false);
}

const isKeyword = reservedWords(`
  abstract assert async await break catch class continue def del do elif extends final finally forsome global if
  implicit import lambda lazy macro match new none nonlocal object override package pass private protected raise return
  sealed super this throw trait try type val var while yield
  col concat_ws explode expr from_json lit os posexplode spark struct substring sys to_json uuid
  as_json json json_object json_or_string`);

/** Keywords of Python and Scala, and what the scripts import or define. */
function isTakenInCode(word: string): boolean {
  return isKeyword(word) || FUNCTIONS.has(word) || SHORTHAND_NAMES.has(word);
}

/** Hands out names that can be variables in Python and Scala, and views in SQL. */
export function frameNamer(taken: Fill[] = []): (wish: string) => string {
  // Scala spells `a_b` as `aB`, so names must differ in more than their underscores.
  const letters = (name: string): string => name.toLowerCase().replaceAll('_', '');
  const used = new Set(taken.map((name) => letters(typeof name === 'string' ? name : name.example)));
  return (wish) => {
    const words = wish.replace(/(?<=[a-z0-9])(?=[A-Z])/g, '_').toLowerCase();
    const word = (words.slice(0, 40).match(/[a-z0-9]+/g) ?? ['rows']).join('_');
    const base = /^\d/.test(word) ? `rows_${word}` : isTakenInCode(word) ? `${word}_rows` : word;
    let name = base;
    for (let copy = 2; used.has(letters(name)); copy++) name = `${base}_${copy}`;
    used.add(letters(name));
    return name;
  };
}

/** Whether Spark, which by default ignores case, would take two of these keys for one. */
export function differOnlyInCase(keys: string[]): boolean {
  // Java compares both the uppercase and the lowercase forms, so that the two small sigmas are equal.
  return new Set(keys.map((key) => key.toUpperCase().toLowerCase())).size < new Set(keys).size;
}

/** Delta refuses some characters in a column's name unless it maps names. Other formats ignore the property. */
export function tableProperties(columns: string[]): Record<string, string> {
  return columns.some((name) => /[ ,;{}()=]/.test(name)) ? { 'delta.columnMapping.mode': 'name' } : {};
}
