import { listed } from '../../common/wording';
import { fitNames } from '../../program/names';
import type { Limit } from '../target';

/** The plan's names for tables as Spark's catalog takes them: ASCII letters, digits and `_`. `adjust` may go on. */
export function catalogNames(names: string[], adjust = (name: string) => name): { names: string[]; limits: Limit[] } {
  const legalize = (name: string): string => adjust(name.replace(/[^A-Za-z0-9_]/gu, '_'));
  const fitted = fitNames(names, { maxLength: 128, unit: 'characters', legalize });
  const changed = fitted.filter((name, index) => name !== names[index]);
  const message = `To suit Spark's catalog, the name of a table became ${listed(changed)}.`;
  return { names: fitted, limits: changed.length ? [{ code: 'renamed', message, columns: [] }] : [] };
}
