import { InputError } from '../common/errors';
import { MAX_PRODUCT_ROWS } from '../common/limits';
import { formatCount } from '../common/wording';
import type { Expansion, List, Ref } from '../plan/plan';
import { distinctKeys, MISSING } from '../read/json/members';
import type { Tape } from '../read/json/tape';
import { ARRAY, NEXT, NULL, OBJECT, STRIDE } from '../read/json/tokens';
import type { FileLabel } from './file-label';
import type { Piece } from './pieces';
import { Probe } from './probe';

/** Steps through one array or map. */
export class ListCursor {
  readonly element: Probe;
  /** The token of the current entry's key, on `source.tape`. */
  key = MISSING;
  private next = 0;
  private end = 0;
  private keysLeft: number[] | undefined = undefined;
  private byKey: Map<string, number> | undefined = undefined;

  constructor(
    readonly list: List,
    readonly source: Probe,
    private readonly mayRepeatKeys: boolean,
  ) {
    this.element = new Probe(source);
  }

  open(): void {
    const { tape, token } = this.source;
    this.next = this.end = 0;
    this.keysLeft = this.byKey = undefined;
    if (token === MISSING) return;
    const kind = tape.kind(token);
    const isMap = this.list.kind === 'map';
    const isLone = !isMap && kind !== ARRAY && kind !== NULL && this.list.oneOrMany;
    if (!isLone && kind !== (isMap ? OBJECT : ARRAY)) return;
    this.next = isLone ? token : token + STRIDE;
    this.end = tape.tokens[token + NEXT];
    if (isMap && this.mayRepeatKeys) this.keysLeft = distinctKeys(tape, token).reverse();
  }

  /** Moves to the next element, or to none. */
  advance(): boolean {
    const { tape } = this.source;
    if (this.keysLeft) this.next = this.keysLeft.pop() ?? this.end;
    const has = this.next < this.end;
    const isMap = this.list.kind === 'map';
    const value = !has ? MISSING : isMap ? this.next + STRIDE : this.next;
    this.key = has && isMap ? this.next : MISSING;
    if (has) this.next = tape.tokens[value + NEXT];
    this.element.bind(tape, value);
    return has;
  }

  /** Moves to the entry with the key at which another map stands, or to none. */
  follow(leader: ListCursor): void {
    const { tape } = this.source;
    if (!this.byKey) {
      this.byKey = new Map();
      for (let key = this.next; key < this.end; key = tape.tokens[key + STRIDE + NEXT])
        this.byKey.set(tape.string(key), key);
    }
    this.key = leader.key === MISSING ? MISSING : (this.byKey.get(leader.source.tape.string(leader.key)) ?? MISSING);
    this.element.bind(tape, this.key === MISSING ? MISSING : this.key + STRIDE);
  }
}

/** Steps through one expansion. */
export class Level {
  /** The current element's position, or `MISSING` in the row that stands for none. */
  index = MISSING;
  /** The position of the first element, when a long array comes in pieces. */
  firstIndex = 0;
  readonly children: Level[] = [];
  private taken = 0;

  constructor(
    readonly lists: ListCursor[],
    private readonly keepEmpty: boolean,
  ) {}

  open(): void {
    this.taken = 0;
    for (let nth = 0; nth < this.lists.length; nth++) this.lists[nth].open();
  }

  advance(): boolean {
    const { lists } = this;
    let any = lists[0].advance();
    for (let nth = 1; nth < lists.length; nth++) {
      if (lists[0].list.kind === 'map') lists[nth].follow(lists[0]);
      else any = lists[nth].advance() || any;
    }
    this.index = any ? this.firstIndex + this.taken : MISSING;
    return this.taken++ === 0 ? any || this.keepEmpty : any;
  }
}

/** Walks the rows of a piece like an odometer: the records, then each expansion in turn. */
export class RowCursor {
  readonly record = new Probe();
  readonly levels: Level[] = [];
  /** From 1, over the whole data set. */
  recordNumber = 0;
  file!: FileLabel;
  /** Only rows that pass all of these are visited. */
  tests: (() => boolean)[] = [];
  /** How many levels are as they were in the row before; -1 in a new record. */
  unchangedLevels = -1;
  private readonly scopes = new Map<number, { list: ListCursor; level: number }>();
  private readonly topLevels: Level[] = [];
  private readonly multiplies: boolean;
  private tape!: Tape;
  private nextRecord = 0;
  /** The level to advance next; -1 for the records. */
  private depth = -1;

  /** `mayRepeatKeys` costs time, so it is set only for data that has duplicate keys. */
  constructor(expansions: Expansion[], mayRepeatKeys: boolean) {
    for (const { lists, keepEmpty } of expansions) {
      const cursors = lists.map((list) => new ListCursor(list, this.probe(list.source), mayRepeatKeys));
      const level = new Level(cursors, keepEmpty);
      (this.levels[this.levelOf(lists[0].source.scope)]?.children ?? this.topLevels).push(level);
      for (const list of cursors) this.scopes.set(list.list.scope, { list, level: this.levels.length });
      this.levels.push(level);
    }
    this.multiplies = this.topLevels.length > 1 || this.levels.some((level) => level.children.length > 1);
  }

  /** Call before the first `start`. */
  probe({ scope, steps }: Ref): Probe {
    return (this.scopes.get(scope)?.list.element ?? this.record).reach(steps);
  }

  list(scope: number): ListCursor {
    return this.scopes.get(scope)!.list;
  }

  /** The index in `levels` of a scope's expansion; -1 for the record. */
  levelOf(scope: number): number {
    return this.scopes.get(scope)?.level ?? -1;
  }

  start(tape: Tape, piece: Piece): void {
    this.tape = tape;
    this.nextRecord = 0;
    this.depth = -1;
    this.recordNumber = piece.recordsBefore;
    this.file = piece.label;
    this.levels.forEach((level, nth) => (level.firstIndex = piece.firstIndexes?.[nth] ?? 0));
  }

  next(): boolean {
    if (this.tests.length === 0) return this.step();
    for (let unchanged = Infinity; this.step();) {
      this.unchangedLevels = unchanged = Math.min(unchanged, this.unchangedLevels);
      if (this.tests.every((test) => test())) return true;
    }
    return false;
  }

  private step(): boolean {
    const { levels } = this;
    let { depth } = this;
    let shallowest = depth;
    for (;;) {
      if (depth < 0 ? this.advanceRecord() : levels[depth].advance()) {
        if (depth === levels.length - 1) break;
        levels[++depth].open();
      } else if (depth < 0) {
        this.depth = -1;
        return false;
      } else if (--depth < shallowest) shallowest = depth;
    }
    this.depth = depth;
    this.unchangedLevels = shallowest;
    return true;
  }

  /** The rows of the whole piece, without making each. */
  count(): number {
    let rows = 0;
    if (this.tests.length > 0) while (this.next()) rows++;
    else while (this.advanceRecord()) rows += rowsOf(this.topLevels);
    return rows;
  }

  private advanceRecord(): boolean {
    const { tape } = this;
    if (this.nextRecord >= tape.tokenCount) return false;
    this.record.bind(tape, this.nextRecord);
    this.nextRecord = tape.tokens[this.nextRecord + NEXT];
    this.recordNumber++;
    if (this.multiplies) this.checkProduct();
    return true;
  }

  private checkProduct(): void {
    const rows = rowsOf(this.topLevels);
    if (rows <= MAX_PRODUCT_ROWS) return;
    throw new InputError(
      `Multiplying the arrays of record ${formatCount(this.recordNumber)} gives ${formatCount(rows)} rows, above the ` +
        `limit of ${formatCount(MAX_PRODUCT_ROWS)}. Pair them by position, or split into tables.`,
      { file: this.file.name },
    );
  }
}

function rowsOf(siblings: Level[]): number {
  let product = 1;
  for (const level of siblings) {
    let rows = 0;
    for (level.open(); level.advance();) rows += rowsOf(level.children);
    product *= rows;
  }
  return product;
}
