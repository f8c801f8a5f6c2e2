import type { GeneratedCode } from '../../../server/src/targets/target';
import { matches, patternOf, type Excuse } from './excuses';

export type Caveat = GeneratedCode['limits'][number];

export interface Verdict {
  name: string;
  status: 'same' | 'excused' | 'different';
  /** The codes of the caveats that excused it, or what is wrong. */
  detail: string;
  /** The excuse that fits what happened. Absent when none is needed, or no caveat warns of the difference. */
  observed?: Excuse;
}

/** A case that is ready to run, and how to compare what the engine returns. */
export interface Trial {
  job: { input; code: string };
  caveats: Caveat[];
  /** The preview's tables. */
  tables;
  /** How a result differs from the right one, if it does, leaving out the columns named in `ignored`. */
  difference(result, ignored: Set<string>): string | undefined;
  /** The columns that hold other values than the preview's, whatever their rows. */
  changedColumns?(result): string[];
}

export function differenceIn(trial: Trial, outcome, ignored: string[] = []): string | undefined {
  return 'error' in outcome ? `The engine failed: ${outcome.error}` : trial.difference(outcome, new Set(ignored));
}

/** Why an excuse does not cover an outcome that differs, or undefined when it does. */
export function objectionTo(excuse: Excuse, trial: Trial, outcome): string | undefined {
  const absent = excuse.caveats.find((code) => !trial.caveats.some((caveat) => caveat.code === code));
  if (absent || !excuse.caveats.length) return `The code does not carry the caveat ${absent}.`;
  const caveats = trial.caveats.filter(({ code }) => excuse.caveats.includes(code));
  const isGeneral = caveats.some(({ columns }) => !columns);

  if (excuse.columns) {
    const unwarned = excuse.columns.find((name) => !caveats.some(({ columns }) => columns?.includes(name)));
    if (unwarned !== undefined && !isGeneral) return `No caveat names the column ${unwarned}.`;
    const left = differenceIn(trial, outcome, excuse.columns);
    if (left) return `More differs than the columns that are excused.\n${left}`;
    const needed = observe({ ...trial, caveats }, outcome)?.columns ?? excuse.columns;
    const spare = excuse.columns.find((name) => !needed.includes(name));
    return spare === undefined ? undefined : `The column ${spare} needs no excuse.`;
  }
  if (!isGeneral) return 'A caveat that names columns excuses only their values.';
  const found = differenceIn(trial, outcome);
  const pattern = 'error' in outcome ? excuse.error : excuse.rows;
  return pattern && matches(pattern, found) ? undefined : `This is not the difference that is excused.\n${found}`;
}

/** The narrowest excuse that the code's caveats allow for an outcome that differs. */
export function observe(trial: Trial, outcome): Excuse | undefined {
  const codesOf = (caveats: Caveat[]) => [...new Set(caveats.map(({ code }) => code))];
  const general = trial.caveats.filter(({ columns }) => !columns);
  if ('error' in outcome)
    return general.length ? { caveats: codesOf(general), error: patternOf(outcome.error) } : undefined;

  const named = [...new Set(trial.caveats.flatMap(({ columns }) => columns ?? []))];
  const changed = trial.changedColumns?.(outcome) ?? [];
  // Generated keys in another order change no column's values, only the rows that they are in.
  const choices = [named.filter((name) => changed.includes(name)), named, general.length ? changed : []];
  const columns = choices.find((names) => names.length && !differenceIn(trial, outcome, names));
  if (columns) {
    const naming = trial.caveats.filter((caveat) => caveat.columns?.some((name) => columns.includes(name)));
    const isNamed = columns.every((name) => named.includes(name));
    return { caveats: codesOf(isNamed ? naming : [...naming, ...general]), columns };
  }
  return general.length ? { caveats: codesOf(general), rows: patternOf(differenceIn(trial, outcome)) } : undefined;
}
