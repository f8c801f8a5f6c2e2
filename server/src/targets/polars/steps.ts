// How Polars moves into a value, and makes rows of a list.
import { TEXT } from '../../common/data-type';
import type { Shape, Step } from '../../plan/plan';
import { innerShapes } from '../../plan/traversal';
import type { Scan, Unnest } from '../../program/program';
import { keysOf, shapeAfter } from '../../program/shapes';
import type { Element, StepSpellings } from '../../program/spell';
import { call, list, method, string } from '../python/syntax';
import { comment } from '../text/comments';
import { col, type Handle, type Pipeline } from './pipeline';
import { dtype, isSelector } from './types';

export function field(struct: string, key: string): string {
  return struct ? `${struct}.struct.field(${string(key)})` : col(key);
}

/** An array as a list. */
export function listOf({ code, isJson }: Handle, oneOrMany: boolean): string {
  return isJson ? call('elements', code, ...(oneOrMany ? ['one_or_many=True'] : [])) : code;
}

export function steps(pipeline: Pipeline, { loose }: Scan): StepSpellings<Handle> {
  const opened = new Map<Handle, Handle>();
  /** JSON text is parsed once, however many values are read from it. */
  const open = (from: Handle, code: () => string): Handle => {
    if (!from.isJson) return from;
    if (!opened.has(from)) opened.set(from, pipeline.store({ ...from, code: code() }, 'fields'));
    return opened.get(from)!;
  };
  const within = (from: Handle, step: Step, code: string, word = from.word): Handle => {
    const handle = { ...from, shape: shapeAfter(from.shape, step), code, word, parent: from };
    return from.code && !from.isJson && pipeline.holders.has(from) ? pipeline.store(handle, 'value') : handle;
  };
  return {
    key(from, step) {
      if (from.isJson && isSelector(step.key)) {
        const renamed = `${call('members', from.code, list([string(step.key)]))}.struct.rename_fields(["value"])`;
        return within(from, step, field(renamed, 'value'));
      }
      const keys = keysOf(from.shape).filter((key) => !isSelector(key));
      const object = open(from, () => call('members', from.code, list(keys.map(string))));
      return within(object, step, field(object.code, step.key), step.key);
    },
    index(from, step) {
      const array = open(from, () => listOf(from, isOneOrMany(from.shape)));
      return within(array, step, `${array.code}.list.get(${step.index}, null_on_oob=True)`);
    },
    parse(from, step) {
      const text = from.isJson ? call('text_of', from.code) : from.code;
      const isBase64 = step.encoding === 'base64' || (step.encoding === 'bytes' && from.isJson);
      const encoded = isBase64 ? `${text}.str.decode("base64"${loose ? ', strict=False' : ''})` : text;
      const code = call('parse_json', encoded, ...(loose ? ['lenient=True'] : []));
      return pipeline.store(
        { ...from, shape: shapeAfter(from.shape, step), code, isJson: true, parent: from },
        'value',
      );
    },
    only: (from, step) => within(from, step, from.isJson ? call(`only_${step.form}`, from.code) : from.code),
    find(from, step) {
      const { nameKey, valueKey, name } = step;
      const pairs = open(from, () => call('pairs', from.code, string(nameKey), string(valueKey)));
      const [ownName, ownValue] = from.isJson ? ['key', 'value'] : [nameKey, valueKey];
      const found = method(pairs.code, 'list.filter', `${field('pl.element()', ownName)} == ${string(name)}`);
      return within(pairs, step, field(`${found}.list.first()`, ownValue), name);
    },
  };
}

/** Paired lists are first brought to one length, since Polars explodes only such lists together. */
export function explode(pipeline: Pipeline, scan: Scan, unnest: Unnest, sources: Handle[]): Element<Handle, string>[] {
  const { lists, keepEmpty, indexed, meaning } = unnest;
  const isMap = lists[0].kind === 'map';
  // An inferred struct has every key in every row, so a null is taken for an absent entry.
  const entriesOf = ({ code, isJson }: Handle): string =>
    isJson
      ? call('entries', code, ...(scan.source.from === 'dataframe' ? ['keep_nulls=False'] : []))
      : `${code}.map.entries()`;
  const names = lists.map(({ alias }) => pipeline.alias(alias, 'item'));
  const index = pipeline.alias(lists[0].alias, 'index');
  const items = sources.map((source, nth) => (isMap ? entriesOf(source) : listOf(source, lists[nth].oneOrMany)));
  const assign = (values: string[], to = names): string =>
    call('.with_columns', ...values.map((value, nth) => `${to[nth]}=${value}`));

  pipeline.add(comment('python', meaning), assign(items));
  const isPaired = lists.length > 1;
  const lengths = (isMap ? names.slice(0, 1) : names).map((name) => `${col(name)}.list.len()`);
  const count = lengths.length > 1 ? call('pl.max_horizontal', ...lengths) : lengths[0];
  const hasIndex = indexed || (isPaired && !isMap);
  if (isPaired) pipeline.add(assign(names.map((name) => `${col(name)}.fill_null([])`)));
  if (hasIndex) pipeline.add(assign([call('pl.int_ranges', count)], [index]));
  if (isPaired) {
    const positions = (name: string): string =>
      isMap ? call('positions_of_keys', col(names[0]), col(name)) : col(index);
    const padded = names.slice(isMap ? 1 : 0);
    pipeline.add(
      assign(
        padded.map((name) => method(col(name), 'list.gather', positions(name), 'null_on_oob=True')),
        padded,
      ),
    );
  }
  const keeps = keepEmpty ? 'True' : 'False';
  const exploded = [...names, ...(hasIndex ? [index] : [])].map(string);
  pipeline.add(call('.explode', ...exploded, `empty_as_null=${keeps}`, `keep_nulls=${keeps}`));

  for (const source of sources) for (let at = source.parent; at; at = at.parent) pipeline.holders.add(at);
  const stage = pipeline.nextStage();
  const [first] = sources;
  const keyType = first.shape.kind === 'map' ? first.shape.keyType : TEXT;
  const key = field(col(names[0]), 'key') + (first.isJson && keyType.kind === 'text' ? '' : `.cast(${dtype(keyType)})`);
  return sources.map(({ shape, isJson }, nth) => {
    const code = isMap ? field(col(names[nth]), 'value') : col(names[nth]);
    const handle = { code, shape: innerShapes(shape)[0], isJson, stage, layer: 0, word: lists[nth].alias };
    return { handle, key, index: () => col(index) };
  });
}

function isOneOrMany(shape: Shape): boolean {
  return shape.kind === 'array' && shape.oneOrMany;
}
