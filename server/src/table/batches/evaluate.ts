import type { Condition, Ref, Value } from '../../plan/plan';
import { compactJson } from '../../read/json/json-text';
import { elementsOf, memberOf } from '../../read/json/members';
import { ARRAY, NULL, OBJECT } from '../../read/json/tokens';
import { scalarOf } from '../../read/parquet/scalars';
import { fixedSpans } from '../../read/values/spans';
import { identity, NONE, Values, type Vector } from '../../read/values/values';
import { testOf } from '../conditions';
import { conversionOf } from '../conversions';
import type { JsonNodes } from '../nodes/json-nodes';
import type { Piece } from '../pieces';
import type { Cell } from '../rows';
import { cellOf, vectorOfCells } from './batch';
import type { Frame, Items } from './frame';
import type { Path } from './path';

/** Reads one value of every row of a frame. */
export type Evaluator = (frame: Frame) => Vector;

export interface Scopes {
  pathOf(ref: Ref): Path;
  keyPathOf(scope: number): Path;
}

const INT64 = scalarOf({ type: 'INT64' });
const UNSEEN = -2;

export function evaluatorOf(value: Value, scopes: Scopes): Evaluator {
  const at = (path: Path, read: (nodes: ReturnType<Items['at']>) => Vector): Evaluator =>
    ofItems(path.level, (items) => read(items.at(path)));
  switch (value.kind) {
    case 'read':
      return at(scopes.pathOf(value.ref), (nodes) => nodes.cells(value.type));
    case 'cast':
    case 'respell':
    case 'epoch':
    case 'parse-time':
    case 'shift':
    case 'decode': {
      const [source, { convert }] = [evaluatorOf(value.value, scopes), conversionOf(value)];
      return (frame) => converted(source(frame), convert);
    }
    case 'coalesce': {
      const sources = value.values.map((each) => evaluatorOf(each, scopes));
      return (frame) => firstOf(sources.map((source) => source(frame)));
    }
    case 'pluck':
      return at(scopes.pathOf(value.ref), (nodes) => plucked(nodes.asJson(), value.key));
    case 'join':
      return at(scopes.pathOf(value.ref), (nodes) => joined(nodes.asJson(), value));
    case 'key':
      return at(scopes.keyPathOf(value.scope), (nodes) => nodes.cells());
    case 'index': {
      const { level } = scopes.pathOf({ scope: value.scope, steps: [] });
      return ofItems(level, (items) => numbered(items, items.setting.piece.firstIndexes?.[level - 1] ?? 0));
    }
    case 'record-number':
      return ofItems(0, (items) => numbered(items, items.setting.piece.recordsBefore + 1));
    case 'file-name':
      return ofFile(({ label }) => (value.relative ? label.relativeName : label.baseName));
    case 'partition':
      return ofFile(({ label }) => label.partition.get(value.name) ?? null);
  }
}

/** For each row of a frame, 1 if it passes. */
export function testerOf(condition: Condition, scopes: Scopes): (frame: Frame) => Uint8Array {
  if (condition.kind === 'any') {
    const testers = condition.conditions.map((each) => testerOf(each, scopes));
    return (frame) =>
      testers.reduce(
        (any, tester) => tester(frame).map((passes, row) => passes | any[row]),
        new Uint8Array(frame.length),
      );
  }
  const [evaluate, test] = [evaluatorOf(condition.value, scopes), testOf(condition)];
  return (frame) => {
    const vector = evaluate(frame);
    return new Uint8Array(oncePerValue(vector, +test(null), (cell) => +test(cell)));
  };
}

const ofItems =
  (level: number, read: (items: Items) => Vector): Evaluator =>
  (frame) =>
    frame.vector(level, read);

function ofFile(read: (piece: Piece) => Cell): Evaluator {
  return (frame) => {
    const { values, index } = vectorOfCells(1, () => read(frame.levels[0].items.setting.piece));
    return { values, index: new Int32Array(frame.length).fill(index[0]) };
  };
}

/** A number for each row, from its cell. */
function oncePerValue({ values, index }: Vector, ofNull: number, ofCell: (cell: string) => number): Int32Array {
  const known = new Int32Array(values.count).fill(UNSEEN);
  const results = new Int32Array(index.length);
  for (let row = 0; row < index.length; row++) {
    const nth = index[row];
    if (nth !== NONE && known[nth] === UNSEEN) known[nth] = ofCell(values.cell(nth));
    results[row] = nth === NONE ? ofNull : known[nth];
  }
  return results;
}

function converted(vector: Vector, convert: (text: string) => Cell): Vector {
  const cells: string[] = [];
  const index = oncePerValue(vector, NONE, (text) => {
    const cell = convert(text);
    return cell === null ? NONE : cells.push(cell) - 1;
  });
  return { values: Values.ofCells(cells), index };
}

function firstOf(vectors: Vector[]): Vector {
  const used = vectors.filter(({ values }) => values.count > 0);
  if (used.length <= 1) return used[0] ?? vectors[0];
  const cells: string[] = [];
  const index = used[0].index.map((_, row) => {
    const cell = used.reduce<Cell>((first, vector) => first ?? cellOf(vector, row), null);
    return cell === null ? NONE : (cell === cells.at(-1) ? cells.length : cells.push(cell)) - 1;
  });
  return { values: Values.ofCells(cells), index };
}

function numbered({ positions }: Items, first: number): Vector {
  const spans = fixedSpans(new Uint8Array(positions.length * 8), 8, positions.length);
  for (let nth = 0; nth < positions.length; nth++) {
    const number = first + Math.max(0, positions[nth]);
    spans.view.setUint32(nth * 8, number, true);
    spans.view.setUint32(nth * 8 + 4, number / 2 ** 32, true);
  }
  const index = identity(positions.length).map((nth) => (positions[nth] === NONE ? NONE : nth));
  return { values: Values.of(spans, INT64), index };
}

function plucked({ tape, tokens }: JsonNodes, key: string): Vector {
  return vectorOfCells(tokens.length, (nth) => {
    if (tokens[nth] === NONE || tape.kind(tokens[nth]) !== ARRAY) return null;
    const values = elementsOf(tape, tokens[nth]).map((element) => memberOf(tape, element, key));
    return `[${values.map((value) => (value === NONE ? 'null' : compactJson(tape, value))).join(',')}]`;
  });
}

function joined(nodes: JsonNodes, { separator, oneOrMany }: Value & { kind: 'join' }): Vector {
  const { starts, ends, elements } = nodes.lists({ kind: 'array', oneOrMany });
  const cells = elements.cells();
  return vectorOfCells(nodes.length, (nth) => {
    const kind = nodes.tokens[nth] === NONE ? NULL : nodes.tape.kind(nodes.tokens[nth]);
    if (kind !== ARRAY && (!oneOrMany || kind === NULL || kind === OBJECT)) return null;
    const texts = Array.from({ length: ends[nth] - starts[nth] }, (_, position) =>
      cellOf(cells, starts[nth] + position),
    );
    return texts.filter((text) => text !== null).join(separator);
  });
}
