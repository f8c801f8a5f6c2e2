import { isNumeric } from '../../common/data-type';
import { UsageError } from '../../common/errors';
import type { Column } from '../../plan/plan';
import { testOf, type Test } from '../conditions';
import { isTemporal } from '../order';

export interface Filter {
  column: number;
  /** As in SQL, NULL passes only `null`. `contains` ignores case. */
  operator: 'contains' | '=' | '!=' | '<' | '<=' | '>' | '>=' | 'null' | 'not-null';
  value?: string;
}

export function filterTest({ operator, value = '' }: Filter, column: Column): Test {
  if (operator === 'null' || operator === 'not-null') return testOf({ kind: operator });
  if (operator === 'contains') return testOf({ kind: operator, text: value });
  const literal = asCell(value, column);
  return testOf({ kind: 'compare', type: column.type, operator: operator === '=' ? '==' : operator, literal });
}

/** Puts what the user typed in the form of the column's cells. */
function asCell(value: string, { name, type }: Column): string {
  const typed = value.trim();
  const refuse = (wanted: string): never => {
    throw new UsageError(`Compare ${name} with ${wanted}, not "${value}".`);
  };
  if (type.kind === 'boolean') return /^(true|false)$/i.test(typed) ? typed.toLowerCase() : refuse('true or false');
  if (isNumeric(type)) {
    const isNumber = /^(?:[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)$/i.test(typed) || /^(NaN|-?Infinity)$/.test(typed);
    return isNumber ? typed.replace(/^\+/, '') : refuse('a number');
  }
  if (!isTemporal(type)) return value;

  const [, date = '', clock = '00:00', seconds = ':00', fraction = ''] =
    /^(\d{4}-(?:0\d|1[0-2])-[0-3]\d)?[T ]?(?:([0-2]\d:[0-5]\d)(?:(:[0-5]\d)(\.\d+)?)?)?Z?$/.exec(typed) ?? [];
  const time = `${clock}${seconds}${fraction.replace(/\.?0*$/, '')}`;
  if (type.kind === 'time') return !date && typed.startsWith(clock) ? time : refuse('a time such as 09:30:00');
  return date
    ? `${date}T${time}`
    : refuse(`a date such as 2025-03-04 or 2025-03-04 09:30${type.kind === 'instant' ? ' in UTC' : ''}`);
}
