import { describePlace, InputError, type Place } from '../common/errors';
import { placeInText } from '../common/text-place';
import { Refusal } from '../schema/text/usql/cursor';
import { frameNamer } from '../targets/spark/names';
import { RESERVED } from './program/code';
import { frameOf, type Frame, type Setting, type Step } from './program/program';
import { MISSING_ROWS, MISSING_VALUE } from './program/routines';
import type { Rowset } from './rowsets/rowset';
import { UNKNOWN } from './values/types';
import type { Value } from './values/value';

export interface TranslationNote {
  /** An `error` has a placeholder in the code. A `warning` says where working code may differ from U-SQL. */
  severity: 'error' | 'warning';
  message: string;
  place: Required<Place>;
}

/** With more, the text is most likely no U-SQL. */
const MAX_NOTES = 500;

type Unplaced<Each> = Each extends Step ? Omit<Each, 'comments'> : never;

const SETTINGS = {
  strict: [['spark.sql.ansi.enabled', 'true'], 'As in U-SQL, a value that does not convert fails the job.'],
  zone: [['spark.sql.session.timeZone', 'UTC'], 'A DateTime has no time zone, so no clock change may move it.'],
  width: [['spark.sql.csv.parser.columnPruning.enabled', 'false'], 'Each row must have all its fields, used or not.'],
  charsets: [['spark.sql.legacy.javaCharsets', 'true'], 'Spark 4 otherwise refuses this encoding.'],
  unmappable: [['spark.sql.legacy.codingErrorAction', 'true'], 'A character that an encoding lacks is written as "?".'],
  case: [['spark.sql.caseSensitive', 'true'], 'Some columns differ only in case.'],
  dollars: [['spark.sql.variable.substitute', 'false'], 'Some names look like variables, which Spark would replace.'],
} as const;

/** What is known, and what has been written, part of the way through one script. */
export class Translation {
  readonly steps: Step[] = [];
  readonly notes: TranslationNote[] = [];
  readonly variables = new Map<string, Value>();
  readonly rowsets = new Map<string, Rowset>();
  /** From `USING name = meaning`. */
  readonly aliases = new Map<string, string>();
  /** The paths that are known before the program runs. */
  readonly paths = { read: new Set<string>(), written: new Set<string>() };
  /** For the next step. */
  comments: string[] = [];
  /** How many placeholders stand for values, and the last of them. */
  placeholders = 0;
  lastMissing?: Value;
  private readonly namer = frameNamer([...RESERVED]);
  private readonly copies = new Map<string, number>();
  private readonly needed = new Set<keyof typeof SETTINGS>(['strict', 'zone']);
  private readonly columnNames = new Map<string, string>();
  private readonly reported = new Set<string>();

  constructor(
    readonly fileName: string,
    readonly text: string,
  ) {}

  get settings(): Setting[] {
    return [...this.needed].map((name) => {
      const [[key, value], reason] = SETTINGS[name];
      return { key, value, reason };
    });
  }

  /** A name for a variable. Counting here spares a search through all the copies before. */
  readonly newName = (wish: string): string => {
    const copy = (this.copies.get(wish) ?? 0) + 1;
    this.copies.set(wish, copy);
    return this.namer(copy > 1 ? `${wish}_${copy}` : wish);
  };

  need(setting: keyof typeof SETTINGS): void {
    this.needed.add(setting);
  }

  /** Makes sure that Spark takes these names of columns as U-SQL does. */
  seeColumns(names: string[]): void {
    for (const name of names) {
      if ((this.columnNames.get(name.toLowerCase()) ?? name) !== name) this.need('case');
      if (name.includes('${')) this.need('dollars');
      this.columnNames.set(name.toLowerCase(), name);
    }
  }

  add(step: Unplaced<Step>): void {
    this.steps.push({ ...step, comments: this.comments });
    this.comments = [];
  }

  /** Gives the frame a variable, and returns a frame that starts there. */
  keep(wish: string, frame: Frame): Frame {
    const name = this.newName(wish);
    this.add({ kind: 'rows', name, frame });
    return frameOf(name);
  }

  warn(message: string, { start }: { start: number }): void {
    if (this.note('warning', message, start).isNew) this.comments.push(`Warning: ${message}`);
  }

  missingRows(reason: string, offset: number): Frame {
    return frameOf({ routine: MISSING_ROWS, args: [this.note('error', reason, offset).text] });
  }

  missingValue(reason: string, offset: number): Value {
    this.placeholders++;
    const args = [this.note('error', reason, offset).text];
    this.lastMissing = { code: { kind: 'apply', callee: MISSING_VALUE, args }, type: UNKNOWN };
    return this.lastMissing;
  }

  /** The result of `work`, or of `instead` for what has no translation. */
  attempt<Result>(
    at: { start: number },
    work: () => Result,
    instead: (reason: string, offset: number) => Result,
  ): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return instead(error.reason, error.offset ?? at.start);
    }
  }

  private note(
    severity: TranslationNote['severity'],
    message: string,
    offset: number,
  ): { text: string; isNew: boolean } {
    const place = placeInText(this.fileName, this.text, offset);
    const text = `${describePlace({ ...place, file: baseName(place.file) })}: ${message}`;
    const isNew = !this.reported.has(text);
    if (isNew) this.notes.push({ severity, message, place });
    this.reported.add(text);
    if (this.notes.length > MAX_NOTES) {
      const [first] = this.notes;
      throw new InputError(
        `${first.message} More than ${MAX_NOTES} places cannot be translated as they are, so nothing is written.`,
        first.place,
      );
    }
    return { text, isNew };
  }
}

export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/s, '');
}
