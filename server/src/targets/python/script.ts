// Puts a script together: only the imports and helpers that its body uses, then the body.
import { UsageError } from '../../common/errors';
import { aliasMaker } from '../../program/names';
import type { Name, Program, Query } from '../../program/program';
import { blank } from '../text/blanks';
import { comment } from '../text/comments';
import { isIdentifier, regex, string } from './syntax';

/** Stands for the user's DataFrame until the script's own names are known. Strings and comments never hold it. */
export const THEIR_FRAME = '\u0001';

/** A string, a comment, or in the group a name that is neither an attribute nor a keyword argument. */
const TOKEN = /"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|#.*|(?<![.\w])([A-Za-z_]\w*)\b(?!=)/g;
const DEFINED = /^(?:(?:def|class) (\w+)|(\w+) = )/gm;

const STANDARD_IMPORTS = {
  base64: 'import base64',
  dt: 'import datetime as dt',
  decimal: 'import decimal',
  functools: 'import functools',
  glob: 'import glob',
  gzip: 'import gzip',
  json: 'import json',
  operator: 'import operator',
  re: 'import re',
  Path: 'from pathlib import Path',
  unquote: 'from urllib.parse import unquote',
};

export interface Library {
  /** By the name that each gives. */
  imports: Record<string, string>;
  /** Python definitions, with two empty lines between them. */
  helpers: string;
}

/** Gives each regular expression a name, so that it is written once. */
export class Patterns {
  private readonly names = new Map<string, string>();
  private readonly alias = aliasMaker([], () => false);

  name(pattern: string, word: string): string {
    if (!this.names.has(pattern)) this.names.set(pattern, this.alias(`${word}_pattern`).toUpperCase());
    return this.names.get(pattern)!;
  }

  definitions(): string {
    return [...this.names].map(([pattern, name]) => `${name} = ${regex(pattern)}`).join('\n');
  }
}

export function script({ imports, helpers }: Library, program: Program, paragraphs: string[]): string {
  const body = paragraphs.filter(Boolean).join('\n\n');
  const definitions = new Map(helpers.split('\n\n\n').map((text) => [namesDefinedIn(text)[0], text]));
  const used = namesIn(body);
  // A set's loop also visits what is added on the way.
  for (const name of used) for (const inner of namesIn(definitions.get(name) ?? '')) used.add(inner);
  const needed = (all: Iterable<[string, string]>): string[] =>
    [...all].flatMap(([name, text]) => (used.has(name) ? [text] : []));
  const head = [STANDARD_IMPORTS, imports].map((group) => needed(Object.entries(group)).join('\n')).filter(Boolean);
  const own = needed(definitions);
  return withTheirFrame([head.join('\n\n'), ...own, body].join(own.length ? '\n\n\n' : '\n\n'), program);
}

/** The statements that leave each query's table in `flat`. `write` assigns one table to the target that it is given. */
export function tables({ queries, split }: Program, write: (query: Query, target: string) => string): string[] {
  const written = queries.map((query) => {
    const sentences = [...(split ? [`${query.name}: ${query.meaning}.`] : []), ...query.comments];
    const target = split ? `flat[${string(query.name)}]` : 'flat';
    return [...sentences.map((sentence) => comment('python', sentence)), write(query, target)].join('\n');
  });
  return split ? ['flat = {}', ...written] : written;
}

/** A column of the user's DataFrame, as a string. */
export function columnName(name: Name): string {
  return 'text' in name ? string(name.text) : `"${blank(name.example)}"`;
}

function namesIn(code: string): Set<string> {
  return new Set([...code.matchAll(TOKEN)].flatMap(([, name]) => name ?? []));
}

function namesDefinedIn(code: string): string[] {
  return [...code.matchAll(DEFINED)].map(([, declared, assigned]) => declared ?? assigned);
}

/** A name of the script's own gives way, since it would replace the user's DataFrame. */
function withTheirFrame(code: string, { scan: { source } }: Program): string {
  if (source.from !== 'column' && source.from !== 'dataframe') return code;
  const names: Name[] =
    source.from === 'column' ? source.table : [source.name ? { text: source.name, quoted: false } : { example: 'df' }];
  const parts = names.flatMap((name) => ('text' in name ? name.text.split('.') : [name.example]));
  if (!parts.every(isIdentifier)) {
    throw new UsageError(`${JSON.stringify(parts.join('.'))} is not the name of a Python variable.`);
  }
  const [variable] = parts;
  if (variable === 'flat')
    throw new UsageError('The code leaves its result in "flat". Give the DataFrame another name.');
  const isTaken = namesDefinedIn(code).includes(variable);
  const renamed = isTaken ? code.replace(TOKEN, (token, name) => (name === variable ? `${token}_` : token)) : code;
  return renamed.replaceAll(THEIR_FRAME, 'example' in names[0] ? blank(variable) : parts.join('.'));
}
