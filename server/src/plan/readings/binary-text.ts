// A binary column whose bytes are text, as older writers leave their strings.
import { TEXT } from '../../common/data-type';
import { base64Text } from '../../schema/base64-text';
import type { Field, ValueField } from '../../schema/field';
import { observed, type Sample } from '../../schema/node';
import { BASE64_JSON_FORM } from '../../schema/string-forms';
import { offer, type EntryOf, type Reading } from './reading';

export const binaryText: Reading<EntryOf<'binary-text'>> = {
  suggest: ({ uncast }) =>
    uncast.filter(isBinary).flatMap(({ path, stats }) => {
      const { samples, strings } = observed(stats);
      if (strings.longest === 0 || strings.form === BASE64_JSON_FORM || !samples.every(looksLikeText)) return [];
      return offer({ kind: 'binary-text', path }, `The bytes at ${path} are text. Read them as UTF-8.`);
    }),
  hints: ({ path }) => [{ kind: 'utf8', path }],
  apply(field) {
    if (!isBinary(field)) return 'it is not a binary column';
    const { stats, type } = field;
    const { counts, strings } = observed(stats);
    if (stats.seen && strings.decodable < counts.string) return 'not every value is text in UTF-8';
    return { ...field, type: TEXT, wrapped: [{ steps: [], stats, type, holds: 'utf8' }] };
  },
};

export function isBinary(field: Field): field is ValueField {
  return field.kind === 'value' && !field.wrapped && field.type.kind === 'binary';
}

function looksLikeText(sample: Sample): boolean {
  const base64 = sample.text.replace(/[^\w+/=]/g, '');
  // A long sample is cut short, perhaps within a character.
  const lengths = sample.text.endsWith('…') ? [76, 72, 68, 64] : [base64.length];
  return lengths.some((length) => /^[\P{Cc}\t\n\r]*$/u.test(base64Text(base64.slice(0, length)) ?? '\0'));
}
