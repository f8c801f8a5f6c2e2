import type { DataType } from '../common/data-type';
import type { Comparison } from '../plan/plan';
import { compareOf } from './order';
import type { Cell } from './rows';

/** A condition without the value that it is about. */
export type Criterion =
  | { kind: 'compare'; type: DataType; operator: Comparison; literal: string }
  | { kind: 'contains'; text: string }
  | { kind: 'null' | 'not-null' };

export type Test = (cell: Cell) => boolean;

const VERDICTS: Record<Comparison, (order: number) => boolean> = {
  '==': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** The one meaning of a table's filter and of a view's. */
export function testOf(criterion: Criterion): Test {
  switch (criterion.kind) {
    case 'null':
      return (cell) => cell === null;
    case 'not-null':
      return (cell) => cell !== null;
    case 'contains': {
      const pattern = new RegExp([...criterion.text].map(inEitherCase).join(''), 'u');
      return (cell) => cell !== null && pattern.test(cell);
    }
    case 'compare': {
      const { type, operator, literal } = criterion;
      const [compare, verdict] = [compareOf(type), VERDICTS[operator]];
      return (cell) => cell !== null && verdict(compare(cell, literal));
    }
  }
}

function inEitherCase(character: string): string {
  const forms = [character, character.toUpperCase(), character.toLowerCase()].filter((form) => [...form].length === 1);
  return `[${forms.map((form) => `\\u{${form.codePointAt(0)!.toString(16)}}`).join('')}]`;
}
