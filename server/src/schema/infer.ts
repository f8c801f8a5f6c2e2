import { MAX_PATHS } from '../common/limits';
import { EmbeddedJson } from '../read/json/embedded';
import { keyHashes, repeatsAmong } from '../read/json/key-hashes';
import { KeyTable } from '../read/json/key-table';
import { elementsOf, memberOf, MISSING } from '../read/json/members';
import { itemCount, type Branch, type Stretch } from '../read/json/outline';
import type { Tape } from '../read/json/tape';
import {
  ARRAY,
  END,
  ESCAPED,
  FALSE,
  KIND_MASK,
  NEXT,
  NULL,
  NUMBER,
  OBJECT,
  START,
  STRIDE,
  STRING,
  TAG,
  TRUE,
} from '../read/json/tokens';
import { base64Text } from './base64-text';
import { HintCursor, type Hint } from './hints';
import { mergeInto } from './merge';
import { childNodes, newNode, SAMPLED_VALUES, type SchemaNode } from './node';
import { addNumber } from './number-stats';
import { enforcePathLimit } from './path-limit';
import { addString } from './string-stats';
import { Tally } from './tally';

const LONGEST_SAMPLE = 80;
/** More positions or names than this are data, not columns. */
const MAX_SLOTS = 1000;
/** Where an element of a header array keeps its column's name. */
export const HEADER_NAME_KEYS = ['name', 'Name', 'ColumnName', 'columnName', 'column_name', 'label', 'title'];

/** The keys and elements that lead from a record to a container within it: a key, or null for an element. */
export type Route = (string | null)[];

/** Builds a schema from scanned records, visiting each token once. */
export class Inference {
  readonly record = newNode();
  private readonly hints: HintCursor;
  private readonly paths = { made: 0 };
  private root: Tally;
  private objects = 0;
  /** The position in the data of the current tape's first byte. */
  private base = 0;
  /** One reader for each level of JSON within strings. */
  private readonly embedded: EmbeddedJson[] = [];
  private embeddedDepth = 0;

  constructor(hints: Hint[]) {
    this.hints = HintCursor.of(hints);
    this.root = new Tally(this.record, this.hints, this.paths);
  }

  /** Adds a tape of records or elements. `route` leads to the place of each. */
  addValues(tape: Tape, base: number, route: Route): void {
    this.base = base;
    const tally = this.tallyAt(route);
    const { tokens, tokenCount } = tape;
    for (let token = 0; token < tokenCount; token = tokens[token + NEXT]) this.addValue(tally, tape, token);
    this.checkPaths();
  }

  /** Adds a tape of members of the object at `route`. */
  addMembers(tape: Tape, base: number, route: Route): void {
    this.base = base;
    this.addKeys(this.tallyAt(route), tape, 0, tape.tokenCount);
    this.checkPaths();
  }

  /** Counts the containers that were read part by part, whose contents have been added already. */
  addBranches(parts: Stretch[], base: number, route: Route = [], parent?: Branch): void {
    for (const part of parts) {
      if (part.kind === 'run') continue;
      const own = parent ? [...route, part.key ?? null] : route;
      const { node } = this.tallyAt(own);
      node.counts[part.kind]++;
      node.firstAt[part.kind] = Math.min(node.firstAt[part.kind], base + part.start);
      node.longestContainer = Math.max(node.longestContainer, part.end - part.start);
      if (part.hasEscapedKey) node.hasEscapedKey = true;
      if (part.kind === 'array') addLength(node, itemCount(part.parts));
      this.addBranches(part.parts, base, own, part);
    }
  }

  /** Counts keys that an object at `route` repeats from one of its parts to another. */
  addDuplicateKeys(route: Route, count: number): void {
    this.tallyAt(route).node.duplicateKeys += count;
  }

  /** Adds what another inference found in other records. */
  addSchema(other: SchemaNode): void {
    mergeInto(this.record, other);
    this.paths.made += countPaths(other);
    this.root = new Tally(this.record, this.hints, this.paths);
    this.checkPaths();
  }

  /** Folds what has too many keys, and refuses a schema that is still too large. */
  limitPaths(): void {
    enforcePathLimit(this.record, this.hints);
    this.paths.made = 0;
    // Merging and folding change nodes behind the tallies' backs.
    this.root = new Tally(this.record, this.hints, this.paths);
  }

  private checkPaths(): void {
    if (this.paths.made > MAX_PATHS / 4) this.limitPaths();
  }

  private tallyAt(route: Route): Tally {
    return route.reduce((tally, key) => (key === null ? tally.element() : tally.field(key)), this.root);
  }

  private addValue(tally: Tally, tape: Tape, token: number): void {
    const { node } = tally;
    const { counts } = node;
    const { tokens } = tape;
    const kind = tokens[token + TAG] & KIND_MASK;
    const start = tokens[token + START];
    if (kind === STRING) {
      if (counts.string++ === 0) node.firstAt.string = this.base + start;
      addString(node.strings, tape, token);
      if (tally.hinted) this.addEmbedded(tally, tape, token);
    } else if (kind === NUMBER) {
      if (counts.number++ === 0) node.firstAt.number = this.base + start;
      addNumber(node.numbers, tape, start, tokens[token + END]);
    } else if (kind === TRUE || kind === FALSE) {
      if (counts.boolean++ === 0) node.firstAt.boolean = this.base + start;
      if (kind === TRUE) node.trues++;
    } else if (kind === NULL) {
      if (counts.null++ === 0) node.firstAt.null = this.base + start;
      return;
    } else {
      const length = tokens[token + END] - start;
      if (length > node.longestContainer) node.longestContainer = length;
      if (kind === OBJECT) {
        if (counts.object++ === 0) node.firstAt.object = this.base + start;
        this.addKeys(tally, tape, token + STRIDE, tokens[token + NEXT]);
      } else {
        if (counts.array++ === 0) node.firstAt.array = this.base + start;
        this.addElements(tally, tape, token);
      }
      return;
    }
    if (tally.wantsSamples) this.addSample(tally, tape, token);
  }

  private addKeys(tally: Tally, tape: Tape, from: number, to: number): void {
    const { tokens } = tape;
    const object = ++this.objects;
    for (let key = from; key < to; key = tokens[key + STRIDE + NEXT]) {
      let field = tally.keys?.get(tape, key);
      if (field === undefined) {
        field = tally.field(tape.string(key));
        if (tally.node.entries) return this.addEntries(tally, tape, from, key, to);
        if (tokens[key + TAG] & ESCAPED) field.node.hasEscapedKey = true;
        (tally.keys ??= new KeyTable()).set(tape, key, field);
      }
      if (field.lastObject === object) tally.node.duplicateKeys++;
      field.lastObject = object;
      this.addValue(field, tape, key + STRIDE);
    }
  }

  /** The members from `first` on of an object whose keys are no longer kept apart. */
  private addEntries(tally: Tally, tape: Tape, from: number, first: number, to: number): void {
    const { tokens } = tape;
    const { node } = tally;
    const entries = tally.entries();
    // Making a string of each key would take most of the time, and equal hashes are rare.
    const seen = repeatsAmong(keyHashes(tape, from, to)).next().done ? undefined : new Set<string>();
    for (let key = from; key < to; key = tokens[key + STRIDE + NEXT]) {
      const isRepeated = seen !== undefined && seen.size === seen.add(tape.string(key)).size;
      if (key < first) continue;
      if (isRepeated) node.duplicateKeys++;
      if (tokens[key + END] - tokens[key + START] - 2 > node.longestKey) tally.measureKey(tape.string(key));
      if (tokens[key + TAG] & ESCAPED) entries.node.hasEscapedKey = true;
      this.addValue(entries, tape, key + STRIDE);
    }
  }

  private addElements(tally: Tally, tape: Tape, array: number): void {
    const { tokens } = tape;
    const end = tokens[array + NEXT];
    let length = 0;
    if (array + STRIDE < end) {
      const element = tally.element();
      for (let token = array + STRIDE; token < end; token = tokens[token + NEXT], length++) {
        this.addValue(element, tape, token);
      }
    }
    addLength(tally.node, length);
    if (tally.hinted) this.addSlots(tally, tape, elementsOf(tape, array));
  }

  private addSample(tally: Tally, tape: Tape, token: number): void {
    const start = tape.tokens[token + START];
    const end = tape.tokens[token + END];
    const cut = end - start > LONGEST_SAMPLE;
    const text = cut ? `${tape.text(start, start + LONGEST_SAMPLE).replace(/\ufffd$/, '')}…` : tape.raw(token);
    tally.wantsSamples = tally.node.samples.push({ text, at: this.base + start }) < SAMPLED_VALUES;
  }

  private addEmbedded(tally: Tally, tape: Tape, token: number): void {
    const reader = (this.embedded[this.embeddedDepth] ??= new EmbeddedJson());
    if (tally.hints.find('utf8') && base64Text(tape.string(token)) !== undefined) tally.node.strings.decodable++;
    const hint = tally.hints.find('parse');
    if (!hint || !reader.read(tape, token, hint.base64)) return;
    const outerBase = this.base;
    this.base += tape.tokens[token + START];
    this.embeddedDepth++;
    this.addValue(tally.parsed(), reader.tape, 0);
    this.embeddedDepth--;
    this.base = outerBase;
  }

  private addSlots(tally: Tally, tape: Tape, elements: number[]): void {
    const { node, hints } = tally;
    if (hints.find('header')) {
      const names = JSON.stringify(elements.map((element) => headerName(tape, element)));
      node.headers = [...new Set([...(node.headers ?? []), names])].slice(0, 2);
    }
    const byName = hints.find('by-name');
    if ((!byName && !hints.find('by-position')) || elements.length > MAX_SLOTS) return;
    const header = hints.find('by-position')?.except;
    if (header?.length === elements.length && header.every((name, nth) => stringAt(tape, elements[nth]) === name))
      return;
    const slots = new Map<string, number>();
    for (const [index, element] of elements.entries()) {
      const name = byName ? stringAt(tape, memberOf(tape, element, byName.nameKey)) : String(index);
      if (name === null || slots.has(name)) return;
      slots.set(name, byName ? memberOf(tape, element, byName.valueKey) : element);
    }
    for (const [name, token] of slots) {
      if ((node.slots?.size ?? 0) >= MAX_SLOTS && !node.slots?.has(name)) return;
      const slot = tally.slot(name);
      if (token !== MISSING) this.addValue(slot, tape, token);
    }
    node.slotted++;
  }
}

function countPaths(node: SchemaNode): number {
  return childNodes(node).reduce((sum, child) => sum + countPaths(child), 1);
}

function addLength(node: SchemaNode, length: number): void {
  if (length < node.minItems) node.minItems = length;
  if (length > node.maxItems) node.maxItems = length;
}

function stringAt(tape: Tape, token: number): string | null {
  return token !== MISSING && tape.kind(token) === STRING ? tape.string(token) : null;
}

function headerName(tape: Tape, element: number): string | null {
  if (tape.kind(element) === ARRAY) return null;
  const named = HEADER_NAME_KEYS.map((key) => memberOf(tape, element, key)).find((token) => token !== MISSING);
  return stringAt(tape, named ?? element);
}
