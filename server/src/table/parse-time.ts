import { TIME_FIELDS, typeOfPattern, type TimeField, type TimePattern } from '../common/time-pattern';
import { cellCaster } from './cast-cell';
import type { Cell } from './rows';

const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';

const twoDigits = (number: number | string): string => String(number).padStart(2, '0');

/** Rewrites text of the pattern in ISO form, and leaves to the cast whether that day exists. */
export function timeParser(pattern: TimePattern): (text: string) => Cell {
  const sources = pattern.map((each) =>
    'field' in each ? `(?<${each.field}>${TIME_FIELDS[each.field]})` : each.text.replaceAll('.', '[.]'),
  );
  const regex = new RegExp(`^${sources.join('')}$`);
  const type = typeOfPattern(pattern);
  const cast = cellCaster(type);
  return (text) => {
    const fields: Partial<Record<TimeField, string>> | undefined = regex.exec(text)?.groups;
    if (!fields) return null;
    const { yyyy, MMM, MM, M, dd, d, HH, H, hh, h, a, mm = '00', ss = '00', SSS, SSSSSS, Z, XXX } = fields;
    const date = `${yyyy}-${twoDigits(MMM ? MONTHS.indexOf(MMM) / 3 + 1 : (MM ?? M)!)}-${twoDigits((dd ?? d)!)}`;
    if (type.kind === 'date') return cast(date);
    const hour = HH ?? H ?? (Number(hh ?? h ?? 0) % 12) + (a === 'PM' ? 12 : 0);
    const zone = type.kind === 'instant' ? (XXX ?? Z?.replace(/..$/, ':$&') ?? 'Z') : '';
    return cast(`${date}T${twoDigits(hour)}:${mm}:${ss}.${SSSSSS ?? SSS ?? 0}${zone}`);
  };
}
