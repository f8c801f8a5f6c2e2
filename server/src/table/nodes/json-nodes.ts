import type { List, Step } from '../../plan/plan';
import { distinctKeys, memberOf } from '../../read/json/members';
import type { Tape } from '../../read/json/tape';
import { ARRAY, KEY_ID_SHIFT, KIND_MASK, NEXT, NULL, OBJECT, STRIDE, STRING, TAG } from '../../read/json/tokens';
import { gather, NONE, type Vector } from '../../read/values/values';
import { jsonCells } from './json-cells';
import type { Lists, Nodes } from './nodes';

/** The scanner's ids of keys are below this. */
const KEY_IDS = 1 << 15;
const [UNKNOWN, UNWANTED] = [0, -1];
/** By a key's id, its place among the wanted keys plus one. All `UNKNOWN` between calls. */
const places = new Int32Array(KEY_IDS);

/** Tokens of a tape. */
export class JsonNodes implements Nodes {
  /** `mayRepeatKeys` costs time, so it is set only for data that has duplicate keys. */
  constructor(
    readonly tape: Tape,
    readonly tokens: Int32Array,
    readonly mayRepeatKeys: boolean,
  ) {}

  /** The items that the tape was scanned for. */
  static itemsOf(tape: Tape, count: number, mayRepeatKeys: boolean): JsonNodes {
    const items = new Int32Array(count);
    const { tokens } = tape;
    for (let nth = 1; nth < count; nth++) items[nth] = tokens[items[nth - 1] + NEXT];
    return new JsonNodes(tape, items, mayRepeatKeys);
  }

  get length(): number {
    return this.tokens.length;
  }

  take(picks: Int32Array): JsonNodes {
    return this.at(gather(this.tokens, picks));
  }

  members(keys: ReadonlyMap<string, number>): Nodes[] {
    const { tape, tokens: objects, length } = this;
    const { tokens } = tape;
    const found = new Int32Array(keys.size * length).fill(NONE);
    const learnt: number[] = [];
    for (let nth = 0; nth < length; nth++) {
      const object = objects[nth];
      if (object === NONE || (tokens[object + TAG] & KIND_MASK) !== OBJECT) continue;
      const end = tokens[object + NEXT];
      for (let key = object + STRIDE; key < end; key = tokens[key + STRIDE + NEXT]) {
        const id = tokens[key + TAG] >> KEY_ID_SHIFT;
        let place = places[id];
        if (place === UNKNOWN) {
          place = (keys.get(tape.string(key)) ?? UNWANTED - 1) + 1;
          if (id !== 0) places[learnt[learnt.push(id) - 1]] = place;
        }
        // The last of duplicate keys wins.
        if (place !== UNWANTED) found[(place - 1) * length + nth] = key + STRIDE;
      }
    }
    for (const id of learnt) places[id] = UNKNOWN;
    return this.split(found, keys.size);
  }

  /** The elements at these positions, each of which maps to its place in the result. */
  elementsAt(positions: ReadonlyMap<number, number>): Nodes[] {
    return this.amongElements(
      positions.size,
      (_, position) => positions.get(position),
      (element) => element,
    );
  }

  /** In arrays of pairs, the value of the first pair with each name. */
  valuesNamed(names: ReadonlyMap<string, number>, { nameKey, valueKey }: Step & { kind: 'find' }): Nodes[] {
    const { tape } = this;
    const placeOf = (pair: number): number | undefined => {
      const name = memberOf(tape, pair, nameKey);
      return name !== NONE && tape.kind(name) === STRING ? names.get(tape.string(name)) : undefined;
    };
    return this.amongElements(names.size, placeOf, (pair) => memberOf(tape, pair, valueKey));
  }

  only(form: 'object' | 'scalar' | 'string'): JsonNodes {
    const [lowest, highest] = form === 'object' ? [OBJECT, OBJECT] : [form === 'scalar' ? NULL + 1 : STRING, STRING];
    const { tape } = this;
    const fits = (token: number): boolean =>
      token !== NONE && tape.kind(token) >= lowest && tape.kind(token) <= highest;
    return this.at(this.tokens.map((token) => (fits(token) ? token : NONE)));
  }

  lists({ kind, oneOrMany }: Pick<List, 'kind' | 'oneOrMany'>): Lists {
    const { tape, tokens: lists, length } = this;
    const { tokens } = tape;
    const bounds = new Int32Array(length + 1);
    // A map's items are its keys, each of which its value follows.
    const [container, toValue] = kind === 'map' ? [OBJECT, STRIDE] : [ARRAY, 0];
    const items: number[] = [];
    for (let nth = 0; nth < length; nth++) {
      const list = lists[nth];
      const found = list === NONE ? NULL : tokens[list + TAG] & KIND_MASK;
      if (found !== container) {
        if (oneOrMany && found !== NULL && container === ARRAY) items.push(list);
      } else if (container === OBJECT && this.mayRepeatKeys) {
        for (const key of distinctKeys(tape, list)) items.push(key);
      } else {
        const end = tokens[list + NEXT];
        for (let item = list + STRIDE; item < end; item = tokens[item + toValue + NEXT]) items.push(item);
      }
      bounds[nth + 1] = items.length;
    }
    const all = new Int32Array(items);
    const ranges = { starts: bounds.subarray(0, -1), ends: bounds.subarray(1) };
    if (kind === 'array') return { ...ranges, elements: this.at(all) };
    return { ...ranges, elements: this.at(all.map((key) => key + STRIDE)), keys: this.at(all) };
  }

  cells(): Vector {
    return jsonCells(this.tape, this.tokens);
  }

  strings(): Vector {
    return this.only('string').cells();
  }

  asJson(): JsonNodes {
    return this;
  }

  private amongElements(
    count: number,
    placeOf: (element: number, position: number) => number | undefined,
    valueOf: (element: number) => number,
  ): Nodes[] {
    const { tape, length } = this;
    const found = new Int32Array(count * length).fill(NONE);
    this.tokens.forEach((array, nth) => {
      if (array === NONE || tape.kind(array) !== ARRAY) return;
      for (let at = array + STRIDE, position = 0; at < tape.tokens[array + NEXT]; at = tape.tokens[at + NEXT]) {
        const place = placeOf(at, position++);
        if (place !== undefined && found[place * length + nth] === NONE) found[place * length + nth] = valueOf(at);
      }
    });
    return this.split(found, count);
  }

  private split(found: Int32Array, count: number): Nodes[] {
    const { length } = this;
    return Array.from({ length: count }, (_, place) => this.at(found.subarray(place * length, (place + 1) * length)));
  }

  private at(tokens: Int32Array): JsonNodes {
    return new JsonNodes(this.tape, tokens, this.mayRepeatKeys);
  }
}
