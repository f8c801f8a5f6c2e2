import { isNumeric, type DataType } from '../../common/data-type';
import { UsageError } from '../../common/errors';
import { parsePath } from '../../common/json-path';
import type { Comparison } from '../plan';
import { canonicalId } from './ids';

/** A condition as a recipe's `where` states it, before it meets a column. */
export interface StatedCondition {
  /** A column's id. */
  path: string;
  operator: Comparison | 'contains' | 'is null' | 'is not null';
  /** Without its quotes. */
  literal?: string;
  isQuoted?: boolean;
}

const STRING = String.raw`'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`;
/** Within a path, the marks of an operator stand only in brackets. */
const PATH = String.raw`(?:\[(?:${STRING}|\[(?:${STRING})\]|[^[\]'"])*\]|[^[=!<>])+?`;
const OPERATOR = String.raw`[=!<>]+|(?<=\s)(?:contains(?=[\s'"]|$)|is\s+(?:not\s+)?null$)`;
const CONDITION = new RegExp(`^(${PATH})(${OPERATOR})(.*)$`, 'is');
const QUOTED = new RegExp(`^(?:${STRING})$`, 's');
/** A number, a boolean, a date or a time. */
const BARE = /^(true|false|[-+.\d][-+.:\deETZ]*)$/i;
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];
const FORMS = 'Write PATH OP VALUE, with ==, !=, <, <=, >, >= or contains, or PATH is [not] null.';

export function parseCondition(text: string): StatedCondition {
  const refuse = (reason: string): never => {
    throw new UsageError(`Cannot read the condition ${JSON.stringify(text)}. ${reason}`);
  };
  const [, where, written, rest] = CONDITION.exec(text.trim()) ?? refuse(FORMS);
  const path = canonicalId(where.trim());
  const operator = written.toLowerCase().replace(/\s+/g, ' ') as StatedCondition['operator'];
  if (operator === 'is null' || operator === 'is not null') return { path, operator };
  if (operator !== 'contains' && !COMPARISONS.includes(operator)) refuse(`${operator} is no operator. ${FORMS}`);

  const value = rest.trim();
  if (QUOTED.test(value)) return { path, operator, literal: unquoted(value), isQuoted: true };
  return BARE.test(value) ? { path, operator, literal: value, isQuoted: false } : refuse(whyNoValue(value));
}

function whyNoValue(value: string): string {
  if (value === '') return 'It has no value.';
  if (/^null$/i.test(value)) return 'NULL passes no comparison. Write PATH is null, or PATH is not null.';
  if (/^[-+]?(NaN|Infinity)$/i.test(value)) return 'Compare with a finite number.';
  if (/\s(and|or|&&|\|\|)\s/i.test(value)) return 'Give each condition on its own; a row must pass them all.';
  return "Put text in quotes, such as 'Oslo', and write a quote within it as \\'.";
}

/** Text has the escapes of a key in a path. */
function unquoted(quoted: string): string {
  const [segment] = parsePath(`$[${quoted}]`);
  return segment.kind === 'key' ? segment.key : quoted;
}

/** The text that `parseCondition` reads back. `type` is the column's, and decides whether a literal needs quotes. */
export function printCondition({ path, operator, literal, isQuoted }: StatedCondition, type?: DataType): string {
  if (literal === undefined || operator === 'is null' || operator === 'is not null') return `${path} ${operator}`;
  const mayBeBare = type ? isNumeric(type) || type.kind === 'boolean' : isQuoted === false;
  if (mayBeBare && BARE.test(literal)) return `${path} ${operator} ${literal}`;
  const escaped = JSON.stringify(literal);
  return `${path} ${operator} ${/['\\]/.test(escaped) ? escaped : `'${literal}'`}`;
}
