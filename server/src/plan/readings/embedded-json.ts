// JSON that a string holds, as it is or in Base64, or that a binary column holds.
import type { Encoding, Field } from '../../schema/field';
import { kindsOf, observed, presence } from '../../schema/node';
import { resolveField } from '../../schema/resolve';
import { BASE64_JSON_FORM, JSON_FORM } from '../../schema/string-forms';
import type { StringStats } from '../../schema/string-stats';
import { isBinary } from './binary-text';
import { isPlainString } from './evidence';
import { offer, type EntryOf, type Reading, type Site } from './reading';

export const jsonString: Reading<EntryOf<'json-string'>> = {
  suggest: ({ visible }) =>
    visible
      .filter((field) => isPlainString(field) && holdsJson(observed(field.stats).strings))
      .flatMap(({ path }) =>
        offer({ kind: 'json-string', path }, `The strings at ${path} hold JSON. Flatten that too.`),
      ),
  hints: ({ path }) => [{ kind: 'parse', path }],
  apply: (field, _accepted, site) => open(field, undefined, site),
};

export const encodedJson: Reading<EntryOf<'encoded-json'>> = {
  suggest: ({ visible }) =>
    visible.flatMap((field) => {
      const { path, stats } = field;
      if (!(isPlainString(field) || isBinary(field)) || observed(stats).strings.form !== BASE64_JSON_FORM) return [];
      const holds = isBinary(field) ? `The bytes at ${path} hold JSON` : `The strings at ${path} hold JSON in Base64`;
      return offer({ kind: 'encoded-json', path }, `${holds}. Flatten that too.`);
    }),
  // Inference meets a binary column as Base64 too.
  hints: ({ path }) => [{ kind: 'parse', path, base64: true }],
  apply: (field, _accepted, site) => open(field, isBinary(field) ? 'bytes' : 'base64', site),
};

function holdsJson({ form, longest }: StringStats): boolean {
  return form === JSON_FORM && longest > '[]'.length;
}

function open(field: Field, encoding: Encoding | undefined, { choices }: Site): Field | string {
  const { stats } = field;
  const isString = field.kind === 'value' && !field.wrapped && kindsOf(stats).join() === 'string';
  if (!isString) return 'it is not always a string';
  if (!stats.parsed || presence(stats.parsed) < observed(stats).counts.string) {
    return `not every ${encoding === 'bytes' ? 'value' : 'string'} is a JSON object or array`;
  }
  const steps = [...field.steps, { kind: 'parse' as const, ...(encoding && { encoding }) }];
  return resolveField(stats.parsed, { ...field, steps }, choices.maps);
}
