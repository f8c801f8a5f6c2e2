// How pandas moves into a value, and makes rows of a list. Values are Python's own until a column reads them.
import { isTextual, TEXT } from '../../common/data-type';
import type { Shape, Step } from '../../plan/plan';
import { innerShapes } from '../../plan/traversal';
import type { Scan, Unnest } from '../../program/program';
import { shapeAfter } from '../../program/shapes';
import type { Element, StepSpellings } from '../../program/spell';
import { converter } from '../python/expressions';
import type { Records } from '../python/records';
import { call, string } from '../python/syntax';
import { comment } from '../text/comments';
import { dtype } from './types';

/** A value in the current row: the keys and positions that lead to it from a Series of objects. */
export interface Handle {
  series: string;
  path: (string | number)[];
  shape: Shape;
  /** Whether it came from JSON text, and not from a store with types of its own. */
  isJson: boolean;
  /** What a `parse` step read it from. */
  holder?: Handle;
}

/** The statements that lead from `records` to one table's `rows`. */
export interface Rows {
  statements: string[];
  alias: ReturnType<Records['aliases']>;
}

export function column(name: string): string {
  return `rows[${string(name)}]`;
}

export function valueOf({ series, path }: Pick<Handle, 'series' | 'path'>): string {
  const written = path.map((each) => (typeof each === 'string' ? string(each) : String(each)));
  return path.length ? call('get', series, ...written) : series;
}

export function listOf(handle: Handle, oneOrMany: boolean): string {
  return oneOrMany ? call('one_or_many', valueOf(handle)) : valueOf(handle);
}

export function steps({ statements, alias }: Rows, { loose }: Scan): StepSpellings<Handle> {
  const at = (from: Handle, step: Step, series: string, path: Handle['path'] = []): Handle => {
    return { series, path, shape: shapeAfter(from.shape, step), isJson: from.isJson };
  };
  return {
    key: (from, step) => at(from, step, from.series, [...from.path, step.key]),
    index(from, step) {
      if (from.shape.kind === 'array' && from.shape.oneOrMany) return at(from, step, listOf(from, true), [step.index]);
      return at(from, step, from.series, [...from.path, step.index]);
    },
    parse(from, step) {
      const isBase64 = step.encoding === 'base64' || (step.encoding === 'bytes' && from.isJson);
      const text = call('text_of', valueOf(from));
      const bytes = loose ? call('to_binary', text) : call('strict', 'to_binary', text);
      const parsed = call('parse_json', isBase64 ? bytes : valueOf(from), ...(loose ? ['lenient=True'] : []));
      const name = alias(String(from.path.at(-1) ?? 'parsed'), 'value');
      statements.push(`rows = ${call('rows.assign', `${name}=${parsed}`)}`);
      return { ...at(from, step, column(name)), isJson: true, holder: from };
    },
    only: (from, step) => at(from, step, call(`only_${step.form}`, valueOf(from))),
    find: (from, step) =>
      at(from, step, call('find', valueOf(from), string(step.nameKey), string(step.name)), [step.valueKey]),
  };
}

export function explode({ statements, alias }: Rows, unnest: Unnest, sources: Handle[]): Element<Handle, string>[] {
  const { lists, keepEmpty, indexed, meaning } = unnest;
  const [first] = sources;
  const isMap = lists[0].kind === 'map';
  const names = (isMap ? lists.slice(0, 1) : lists).map((list) => alias(list.alias, 'item'));
  const index = alias(lists[0].alias, 'index');
  const opened = names.map(
    (name, nth) => `${name}=${isMap ? call('entries', valueOf(first)) : listOf(sources[nth], lists[nth].oneOrMany)}`,
  );
  const options = [...(indexed ? [`position=${string(index)}`] : []), ...(keepEmpty ? [] : ['keep_empty=False'])];
  statements.push(comment('python', meaning), `rows = ${call('explode', 'rows', ...opened, ...options)}`);

  const ownKey = valueOf({ series: column(names[0]), path: ['key'] });
  const keyType = first.shape.kind === 'map' ? first.shape.keyType : TEXT;
  const [convert, ...args] = converter({ dtype }, keyType);
  const key = isTextual(keyType) ? call('text_of', ownKey) : call('strict', convert, call('text_of', ownKey), ...args);
  return sources.map((source, nth) => {
    const series = isMap && nth ? call('look_up', valueOf(source), ownKey) : column(names[nth]);
    const path = isMap && !nth ? ['value'] : [];
    const handle = { series, path, shape: innerShapes(source.shape)[0], isJson: source.isJson };
    return { handle, key, index: () => column(index) };
  });
}
