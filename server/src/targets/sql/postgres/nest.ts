import type { DataType } from '../../../common/data-type';
import { dottedName } from '../../../program/locations';
import { call, indent } from '../../text/layout';
import { dotted } from '../../text/names';
import type { NestSyntax } from '../nest';
import { syntax } from './syntax';

/** A function takes at most 100 arguments. */
const MOST_ENTRIES = 50;

// There is no IS JSON before version 16, so text is taken for JSON by its tokens.
const SCALAR = 'true|false|null|-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?';
const CONTAINER = String.raw`[[{]([][{},:\s]|"([^"\\]|\\.)*"|true|false|null|[-+.0-9eE])*[]}]`;

function embed(column: string, type: DataType): string {
  if (type.kind === 'json') return `${column}::json`;
  if (type.kind === 'binary') return `translate(encode(${column}, 'base64'), E'\\n', '')`;
  if (type.kind !== 'mixed') return column;
  const pattern = syntax.string(`^(${SCALAR}${type.nested ? `|${CONTAINER}` : ''})$`);
  return `CASE\n${indent(`WHEN ${column} ~ ${pattern}\nTHEN ${column}::json\nELSE to_json(${column})`)}\nEND`;
}

function object(entries: [string, string][]): string {
  const pairs = entries.map((entry) => entry.join(', '));
  if (pairs.length <= MOST_ENTRIES) return call('json_build_object', pairs, 60);
  const parts = [];
  for (let start = 0; start < pairs.length; start += MOST_ENTRIES) {
    parts.push(call('jsonb_build_object', pairs.slice(start, start + MOST_ENTRIES)));
  }
  return `(${parts.join(' || ')})::json`;
}

export const postgresNesting: NestSyntax = {
  ...syntax,
  embed,
  object,
  toJson: (value) => `coalesce(to_json(${value}), 'null')`,
  aggregateArray: (value, orderBy) => `json_agg(${value} ORDER BY ${orderBy})`,
  store: (query, location) => `CREATE TABLE ${dotted(syntax, dottedName(location))} AS\n${query}`,
  aggregateMap: (key, value) => `json_object_agg(${key}, ${value} ORDER BY ${key})`,
};
