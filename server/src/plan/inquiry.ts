// A plan is made from the schema alone. What only the rows can tell, it asks for, and it is then made again.
import type { Table } from './plan';

/** What can be asked of a table's rows. */
export interface Answers {
  /** For each column: whether its values all differ and none is null, and in how many rows. */
  uniqueness: { isUnique: boolean; rows: number }[];
  'first-rows': (string | null)[][];
  /** For each value of the first column, in the order met. It stops early once there are more than `MOST_KINDS`. */
  kinds: Map<string | null, KindOfRow>;
  'first-kinds': Answers['kinds'];
}

export interface KindOfRow {
  rows: number;
  /** For each further column, how many of these rows have a value. */
  filled: number[];
}

export const MOST_KINDS = 100;

export type Probe = Pick<Table, 'expansions' | 'columns' | 'filter'>;

/** Gives nothing until the question has been answered, and never without data. */
export type Ask = <Question extends keyof Answers>(question: Question, probe: Probe) => Answers[Question] | undefined;
