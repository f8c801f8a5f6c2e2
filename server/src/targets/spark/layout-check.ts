// Spark's JSON reader keeps the first value of a line, or with multiLine of a file, and drops the rest with no error.
import type { FileFacts } from '../../read/file-facts';
import { binary, call, column, literal, pattern, type Expression } from './expression';
import type { LayoutCheck, Read } from './pipeline';
import { defined } from './shorthands';

const SUMMARY =
  "Fails unless each line, or with wholetext each file, is one JSON value. Spark's reader drops any more.";
const MESSAGE = 'Not exactly one JSON value: ';
const QUOTED_CHARACTERS = 100;

export const CHECK_LAYOUT = defined({
  name: 'check_layout',
  source: {
    python: String.raw`def check_layout(texts):
    """${SUMMARY}"""
    values = F.json_array_length(F.concat(F.lit("["), F.replace("value", F.lit("\ufeff")), F.lit("]")))
    message = F.concat("_metadata.file_path", F.lit(": ${MESSAGE}"), F.substring("value", 1, ${QUOTED_CHARACTERS}))
    texts.filter(F.when(values <= 1, False).otherwise(F.raise_error(message))).isEmpty()`,
    scala: String.raw`/** ${SUMMARY} */
def checkLayout(texts: DataFrame): Unit = {
  val values = json_array_length(concat(lit("["), replace(col("value"), lit("\ufeff")), lit("]")))
  val message = concat(col("_metadata.file_path"), lit(": ${MESSAGE}"), substring(col("value"), 1, ${QUOTED_CHARACTERS}))
  texts.filter(when(values <= 1, false).otherwise(raise_error(message))).isEmpty
}`,
  },
});

/** A second reader of the same files, as text. */
export function layoutCheck(read: Read, files: FileFacts[], filter: Expression | undefined): LayoutCheck {
  const { multiLine, ...options } = read.options;
  const finding = Object.entries(options).filter(([key]) =>
    /^(recursiveFileLookup|pathGlobFilter|__globPaths__)$/.test(key),
  );
  const input: Read = {
    kind: 'read',
    format: 'text',
    options: { ...Object.fromEntries(finding), ...(multiLine ? { wholetext: 'true' } : {}) },
    paths: read.paths,
  };
  // The reader takes these, and json_array_length does not.
  const hasNonFinite = files.some(({ quirks }) => quirks.includes('non-finite'));
  const text = hasNonFinite ? call('regexp_replace', column('value'), pattern('NaN|Infinity'), '0') : undefined;
  return { input, filter, text };
}

/** For SQL: the test of a text that is not one value, and the error to raise for it. */
export function layoutTest({ input, text = column('value') }: LayoutCheck): { test: Expression; failure: Expression } {
  const unmarked = input.options.wholetext ? call('replace', text, '\ufeff') : text;
  const values = call('json_array_length', call('concat', '[', unmarked, ']'));
  return {
    test: binary(call('coalesce', values, 2), '>', literal(1)),
    failure: call('raise_error', call('concat', MESSAGE, call('left', column('value'), QUOTED_CHARACTERS))),
  };
}
