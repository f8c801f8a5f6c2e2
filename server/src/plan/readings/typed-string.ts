// Strings that all spell a number, a boolean or an ISO time.
import { typeName, type DataType } from '../../common/data-type';
import type { Field } from '../../schema/field';
import { HAS_EXPONENT, HAS_FRACTION, numberType } from '../../schema/number-stats';
import { BOOLEAN_FORM, DATE_FORM, INSTANT_FORM, TIMESTAMP_FORM } from '../../schema/string-forms';
import { hasTellingZeros, type StringStats } from '../../schema/string-stats';
import type { Suggestion } from '../plan';
import { nameWords, stringsOf } from './evidence';
import { suggestion, type Reading, type Scene } from './reading';
import { isInWrapper } from './wrappers';

const STRING_TYPES = new Map<number, [DataType, string]>([
  [BOOLEAN_FORM, [{ kind: 'boolean' }, 'true or false']],
  [DATE_FORM, [{ kind: 'date' }, 'a date']],
  [TIMESTAMP_FORM, [{ kind: 'timestamp' }, 'a timestamp with no time zone']],
  [INSTANT_FORM, [{ kind: 'instant' }, 'a timestamp with a time zone']],
]);
const VERSION_WORD = /^((api|app|spec|schema|os|sdk|http)?versions?|ver)$/;
const VERSION_NAME = /^(release|revision|firmware|swagger|openapi|asyncapi|jsonrpc)$/;

export const typedString: Reading = {
  suggest(scene) {
    const isWrapped = isInWrapper(scene);
    // Wrappers settle the types of their own strings.
    const isOwn = (field: Field): boolean =>
      field.kind === 'value' && !isWrapped(field) && (field.wrapped?.[0].steps[0]?.kind ?? 'only') === 'only';
    return scene.uncast.filter(isOwn).flatMap((field) => typeFor(scene, field));
  },
};

function typeFor(scene: Scene, field: Field): Suggestion[] {
  const strings = stringsOf(field);
  if (!strings) return [];
  const number = numberTypeOf(strings, () => nameWords(scene, field));
  const [type, what] = number ? [number, 'a number'] : (STRING_TYPES.get(strings.form) ?? []);
  if (!type) return [];
  const { path } = field;
  const message = `Every string at ${path} is ${what}. Read it as ${typeName(type)}.`;
  return suggestion('typed-string', path, message, { cast: { [path]: typeName(type) } });
}

function numberTypeOf(strings: StringStats, words: () => string[]): DataType | undefined {
  const { numbers } = strings;
  // Strings such as "12e4" are more often codes than numbers.
  if (!numbers || numbers.flags & HAS_EXPONENT) return undefined;
  const isVersion = numbers.flags & HAS_FRACTION && (hasTellingZeros(strings) || namesVersion(words()));
  return isVersion ? undefined : numberType(numbers);
}

function namesVersion(words: string[]): boolean {
  return words.some((word) => VERSION_WORD.test(word)) || VERSION_NAME.test(words.at(-1) ?? '');
}
