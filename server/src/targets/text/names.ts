import type { Fill, Name } from '../../program/program';
import { blank } from './blanks';
import { jinja, jinjaString } from './jinja';
import { isPlainWord } from './reserved-words';

export interface Quoting {
  isReserved(word: string): boolean;
  /** Quoted only where needed. */
  identifier(name: string): string;
}

/** A dotted name. A plain word stays as the user typed it, so the engine folds its case as usual. */
export function dotted({ isReserved, identifier }: Quoting, names: Name[]): string {
  const spell = (name: Name): string => {
    if ('example' in name) return blank(name.example);
    return !name.quoted && isPlainWord(name.text) && !isReserved(name.text) ? name.text : identifier(name.text);
  };
  return names.map(spell).join('.');
}

/** A string, or a blank in quotes. */
export function filled(string: (text: string) => string, fill: Fill): string {
  return typeof fill === 'string' ? string(fill) : `'${blank(fill.example)}'`;
}

/** A table as one of dbt's sources, which is named after its schema. */
export function dbtSource(table: Name[], schema: Name = { example: 'my_source' }): string {
  const names = [schema, ...table].slice(-2).map((name) => filled(jinjaString, 'text' in name ? name.text : name));
  return jinja(`source(${names.join(', ')})`);
}

export function dbtRef(model: string): string {
  return jinja(`ref(${jinjaString(model)})`);
}
