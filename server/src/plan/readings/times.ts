// Times in any spelling but ISO 8601's: counts since 1970, offsets with no colon, and patterns.
import { TIME_UNITS, UNIT_PLACES, type TimeUnit } from '../../common/time-pattern';
import type { Field } from '../../schema/field';
import { observed } from '../../schema/node';
import { HAS_EXPONENT, HAS_NON_FINITE } from '../../schema/number-stats';
import { DATE_WRAPPER_FORM, LOOSE_INSTANT_FORM } from '../../schema/string-forms';
import { patternCast } from '../columns/casts';
import { numbersIn } from '../columns/certainty';
import type { Suggestion } from '../plan';
import type { SuggestionKind } from './accepted';
import { nameWords, stringsOf } from './evidence';
import { suggestion, type Reading, type Scene } from './reading';

/** The years 1990 to 2099, in seconds. No other unit's counts fall among these. */
const [FIRST_SECOND, LAST_SECOND] = [631_152_000, 4_102_444_800];
/** At the end of a name, these settle it. */
const SURE_WORD = /^(\w*timestamps?|date|datetime|ts|epoch|at)$/;
const TIME_WORD = new RegExp(
  `^(${[
    '\\w*(time|timestamp)s?|\\w*(?<!candi|vali|man)dates?|ts|dt|epoch|unix|utc|when|since|until',
    'created|updated|modified|changed|edited|deleted|published|posted|issued|joined|started|ended|finished|occurred',
    'seen|login|expires|expiry|expiration|deadline|exp|iat|nbf|ttl|sunrise|sunset',
  ].join('|')})$`,
);
/** With ten digits, these could as well be positions or counts of bytes. With thirteen they are seldom so. */
const WEAK_WORD = /^(start|end|sent|received|opened|closed|completed|recorded|due|from|to|t)$/;
/** Words that make a number something else, however much it looks like a time. */
const OTHER_WORD =
  /^(ids?|uid|key|by|no|number|seq|sequence|version|hash|count|total|sum|size|bytes|amount|duration|elapsed|latency|cpu|wait|response|spent|taken|uptime|runtime|lifetime)$/;
const UNIT_WORDS: Record<TimeUnit, RegExp> = {
  seconds: /^(secs?|seconds)$/,
  milliseconds: /^(ms|msec|millis?|milliseconds)$/,
  microseconds: /^(us|usec|micros?|microseconds)$/,
  nanoseconds: /^(ns|nsec|nanos?|nanoseconds)$/,
};

export const time: Reading = {
  suggest: (scene) =>
    scene.uncast.flatMap((field) => (field.kind === 'value' ? (spelled(scene, field) ?? counted(scene, field)) : [])),
};

function cast(kind: SuggestionKind, { path }: Field, name: string, message: string): Suggestion[] {
  return suggestion(kind, path, message, { cast: { [path]: name } });
}

function spelled(scene: Scene, field: Field): Suggestion[] | undefined {
  const { form, timePatterns = [] } = stringsOf(field) ?? {};
  const every = `Every string at ${field.path}`;
  if (form === LOOSE_INSTANT_FORM) {
    return cast('time', field, 'instant', `${every} is a timestamp with an offset such as +0200. Read it as instant.`);
  }
  if (form === DATE_WRAPPER_FORM) {
    return cast('time', field, 'epoch(milliseconds)', `${every} is a time written as /Date(…)/. Read it as instant.`);
  }
  const [pattern, rival] = timePatterns;
  // Eight digits are a date only by their name.
  if (!pattern || (pattern === 'yyyyMMdd' && !namesTime(nameWords(scene, field)))) return undefined;
  if (!rival) {
    const name = patternCast(pattern);
    return cast('time', field, name, `${every} is a time of the form ${pattern}. Read it as ${name.split('(')[0]}.`);
  }
  return timePatterns.flatMap((each) => {
    const first = each.startsWith('d') ? 'day' : 'month';
    const message = `The dates at ${field.path} do not show whether day or month is first. Read the ${first} first, as ${each}.`;
    return cast(`${first}-first`, field, patternCast(each), message);
  });
}

function counted(scene: Scene, field: Field & { kind: 'value' }): Suggestion[] {
  const { type, stats, path } = field;
  // No two engines print a declared double alike.
  if (type.kind === 'instant' || stats.unit || (stats.isDeclared && type.kind === 'double')) return [];
  const numbers = numbersIn(observed(stats));
  if (!numbers || numbers.flags & (HAS_EXPONENT | HAS_NON_FINITE)) return [];
  const unit = TIME_UNITS.find((each) => {
    const perSecond = 10 ** UNIT_PLACES[each];
    return numbers.low >= FIRST_SECOND * perSecond && numbers.high < LAST_SECOND * perSecond;
  });
  if (!unit || (numbers.scale > 0 && unit !== 'seconds')) return [];
  const words = nameWords(scene, field);
  const namesOtherUnit = TIME_UNITS.some((each) => each !== unit && words.some((word) => UNIT_WORDS[each].test(word)));
  if (!namesTime(words, unit !== 'seconds') || namesOtherUnit) return [];
  const kept = unit === 'nanoseconds' || numbers.scale > 6 ? ', to the microsecond' : '';
  return cast('time', field, `epoch(${unit})`, `${path} looks like ${unit} since 1970. Read it as instant${kept}.`);
}

function namesTime(words: string[], isLongCount = false): boolean {
  const last = words.findLast((word) => !TIME_UNITS.some((unit) => UNIT_WORDS[unit].test(word))) ?? '';
  if (SURE_WORD.test(last)) return true;
  const isTime = words.some((word) => TIME_WORD.test(word)) || last === 'on' || (isLongCount && WEAK_WORD.test(last));
  return isTime && !words.some((word) => OTHER_WORD.test(word));
}
