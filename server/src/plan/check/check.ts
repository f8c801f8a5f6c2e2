import { formatPath, parsePath } from '../../common/json-path';
import { UsageError } from '../../common/errors';
import { childrenOf, type Field, type ValueField } from '../../schema/field';
import { EXCEEDS_DOUBLE, HAS_NON_FINITE } from '../../schema/number-stats';
import { hasNoRecords } from '../context';
import { readChoices, type Choices } from '../recipe/choices';
import { headerOf, LAYOUT_ENTRY, readSavedField, savedLayouts, typeOf, usageOf, type SavedField } from './field-types';
import { layoutMismatch, layoutsOf } from './layouts';
import { isLossNote, losesFarMore, percentLost, type LossNote } from './losses';
import { isPartitionEntry, partitionsInUse } from './partitions';
import type { Plan } from '../plan';
import type { Recipe } from '../recipe/recipe';

/** Plain data, fit to print as JSON. */
export interface Difference {
  /** `lost` is a choice of the recipe that no longer holds: a cast, a key or an accepted suggestion. */
  kind: 'new' | 'vanished' | 'changed' | 'lost' | 'layout';
  path: string;
  was?: string;
  now?: string;
  /** Whether code written from the earlier data would break on this, or lose values. */
  fails: boolean;
  message: string;
}

export interface Verdict {
  passed: boolean;
  /** Those that fail come first. */
  findings: Difference[];
}

const LOSS_NOTES = ['key-not-unique', 'unfit', 'unpaired-keys'];
const STRUCTURES = ['object', 'array', 'map', 'one-or-many'];
const CONTAINERS = [...STRUCTURES, 'json', 'empty object', 'empty array'];
const INTEGER_BITS = new Map(Object.entries({ int8: 8, int16: 16, int32: 32, integer: 64 }));

/** Compares new data, as planned under a saved recipe, with the `fields` that the recipe recorded. */
export function checkRecipe(recipe: Recipe, plan: Plan): Verdict {
  if (!recipe.fields) {
    throw new UsageError(
      'The recipe has no "fields" to compare with. Save it again from data that is known to be good.',
    );
  }
  if (hasNoRecords(plan.origin)) {
    const message = 'The data has no records, so nothing was compared.';
    return { passed: true, findings: [{ kind: 'vanished', path: '$', fails: false, message }] };
  }
  const comparison = new Comparison(readChoices(recipe), recipe.fields);
  comparison.visit(plan.record, '$');
  comparison.findVanished();
  const { findings, saved } = comparison;
  for (const { code, path = '$', message } of plan.notes.filter((note) => LOSS_NOTES.includes(note.code))) {
    // What became of the field itself has been said.
    if (code === 'unfit' && (comparison.isAbsent(path) || findings.some((finding) => finding.path === path))) continue;
    findings.push({ kind: 'lost', path, fails: true, message });
  }
  for (const note of plan.notes.filter(isLossNote)) findings.push(castLoss(note, saved.get(note.path)));
  findings.push(...layoutChange(recipe, plan), ...partitionChanges(recipe, plan));
  findings.sort((a, b) => Number(b.fails) - Number(a.fails));
  return { passed: !findings.some(({ fails }) => fails), findings };
}

function castLoss(note: LossNote, saved: SavedField | undefined): Difference {
  const { path, message } = note;
  if (!saved?.lossy || !losesFarMore(note, saved.percentLost))
    return { kind: 'lost', path, fails: !saved?.lossy, message };
  const earlier = saved.percentLost === undefined ? '' : `, against ${saved.percentLost}% when the recipe was saved`;
  return {
    kind: 'lost',
    path,
    fails: true,
    message: `${message} That makes ${percentLost(note)}% of its values NULL${earlier}.`,
  };
}

/** A stated layout has been compared in planning. Without one, code is written for the layout of the earlier data. */
function layoutChange({ fields = {}, layout }: Recipe, { origin, notes }: Plan): Difference[] {
  const stated = notes.find(({ code }) => code === 'other-layout');
  if (stated) return [{ kind: 'layout', path: '$', fails: true, message: stated.message }];
  const earlier = savedLayouts(fields);
  const message = !layout && earlier.length > 0 && layoutMismatch(origin, earlier);
  if (!message) return [];
  return [
    { kind: 'layout', path: '$', was: earlier.join(' or '), now: layoutsOf(origin).join(' or '), fails: true, message },
  ];
}

/** A missing partition is no change, since one folder of a table may be checked alone. */
function partitionChanges({ fields = {} }: Recipe, plan: Plan): Difference[] {
  if (!Object.keys(fields).some(isPartitionEntry)) return [];
  return [...partitionsInUse(plan)].flatMap(([entry, { name, type: now }]): Difference[] => {
    const path = `$#partition:${name}`;
    if (!Object.hasOwn(fields, entry)) {
      return [
        {
          kind: 'new',
          path,
          now,
          fails: true,
          message: `The partition ${name} is new. Code written before does not read it.`,
        },
      ];
    }
    const was = readSavedField(fields[entry]).type;
    const message = `The partition ${name} was ${was} and is now ${now}.`;
    return was === now || was === 'text' ? [] : [{ kind: 'changed', path, was, now, fails: true, message }];
  });
}

class Comparison {
  readonly findings: Difference[] = [];
  readonly saved: Map<string, SavedField>;
  /** The saved paths that the data has, and whether what lies below each was compared too. */
  private readonly seen = new Map<string, boolean>();
  private readonly isInUse: (path: string) => boolean;

  constructor(
    private readonly choices: Choices,
    fields: Record<string, string>,
  ) {
    this.saved = new Map(
      Object.entries(fields).map(([path, entry]) => [formatPath(parsePath(path)), readSavedField(entry)]),
    );
    if (savedLayouts(fields).length > 0) this.saved.delete(LAYOUT_ENTRY);
    for (const path of this.saved.keys()) if (isPartitionEntry(path)) this.saved.delete(path);
    this.isInUse = usageOf(choices);
  }

  /** `path` is the field's path in the earlier data. The two differ below a one-or-many that is now always one. */
  visit(field: Field, path: string): void {
    if (!this.isInUse(path)) return;
    const was = this.saved.get(path)?.type;
    const now = typeOf(this.choices, field);
    if (was === undefined) {
      const message = `${path} is new (${now}). Code written before does not read it.`;
      return void this.findings.push({ kind: 'new', path, now, fails: now !== 'null', message });
    }
    const [wasCalled, isCalled] = [this.saved.get(path)?.header, headerOf(field)];
    if (wasCalled !== undefined && wasCalled !== isCalled) {
      const message = `The header called ${path} "${wasCalled}" and now calls it "${isCalled}". Code written before reads by position.`;
      this.findings.push({ kind: 'changed', path, was, now, fails: true, message });
    }
    const alike = was === now || (was === 'one-or-many' && now === 'array');
    const lone = was === 'one-or-many' && now === 'object';
    // An object that has lost all its keys has lost each of them.
    this.seen.set(path, alike || lone || (was === 'object' && now === 'empty object'));
    if (lone) return this.visit(field, `${path}[*]`);
    if (alike) {
      for (const child of this.choices.keepJson.has(path) ? [] : childrenOf(field)) {
        this.visit(child, path + child.path.slice(field.path.length));
      }
      return;
    }
    if (now === 'null' && STRUCTURES.includes(was) && !this.saved.get(path)!.optional) {
      const message = `${path} was ${was} and is now always null, so all that it held is gone.`;
      return void this.findings.push({ kind: 'changed', path, was, now, fails: true, message });
    }
    const fails = !fits(field, now, was);
    const message = `${path} was ${was} and is now ${now}.${fails ? '' : ' Its values still fit.'}`;
    this.findings.push({ kind: 'changed', path, was, now, fails, message });
  }

  /** Only the outermost of the missing fields are reported. */
  findVanished(): void {
    for (const [path, { type: was, optional }] of this.saved) {
      if (!this.isAbsent(path) || !this.isInUse(path) || !this.seen.get(this.parentOf(path))) continue;
      const message = `${path} (${was}) is not in the data.${optional ? ' It was optional.' : ''}`;
      this.findings.push({ kind: 'vanished', path, was, fails: !optional, message });
    }
  }

  isAbsent(path: string): boolean {
    return !this.seen.has(path);
  }

  /** The nearest saved path above. Type wrappers and name-value lists skip some. */
  private parentOf(path: string): string {
    const segments = parsePath(path);
    do segments.pop();
    while (segments.length > 0 && !this.saved.has(formatPath(segments)));
    return formatPath(segments);
  }
}

/** Whether a column made for `was` holds every value of the field, and the table keeps its columns. */
function fits(field: Field, now: string, was: string): boolean {
  if (now === 'null') return true;
  if (now === 'empty array' && ['array', 'one-or-many'].includes(was)) return true;
  if (now === 'empty object' && ['object', 'map', 'one-or-many'].includes(was)) return true;
  if (CONTAINERS.includes(now)) {
    // An array that is not exploded stays one column, where an object would spread into several.
    return now !== 'object' && ['any', 'json', 'empty array', 'empty object'].includes(was);
  }
  if (now === 'any') return false;
  if (['any', 'mixed'].includes(was)) return true;
  // A key that was always null got a text column.
  if (was === 'null') return now === 'text';
  return field.kind === 'value' && numberFits(field, was);
}

function numberFits({ type, stats, wrapped }: ValueField, was: string): boolean {
  if (type.kind === 'integer' && INTEGER_BITS.has(was)) return (type.bits ?? 64) <= INTEGER_BITS.get(was)!;
  if (type.kind !== 'integer' && type.kind !== 'double' && type.kind !== 'decimal') return false;
  const [, precision, scale] = /^decimal\((\d+),(\d+)\)$/.exec(was)?.map(Number) ?? [];
  if (stats.declared || wrapped) {
    if (type.kind === 'decimal') return type.scale <= scale && type.precision - type.scale <= precision - scale;
    return type.kind === 'double' && was === 'double';
  }
  const { numbers } = stats;
  if (was === 'double') return !(numbers.flags & EXCEEDS_DOUBLE);
  return !(numbers.flags & HAS_NON_FINITE) && numbers.scale <= scale && numbers.wholeDigits <= precision - scale;
}
