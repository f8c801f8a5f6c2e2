import type { ExtractSource, Reading } from '../reading';
import { DATE_PATTERN, isWide, parametersOf, type Constant } from './parameters';
import type { Node, Operator } from './syntax';

type Options = ExtractSource['options'];

/** The fallback is Spark's own parser, which reads more forms of ISO's. */
export const DATE_OPTIONS: Options = { timestampFormat: DATE_PATTERN, enableDateTimeParsingFallback: 'true' };

/** Spark's options for each parameter of the text extractors. `differs` tells the user what has no equal. */
const OPTIONS: Record<string, (value: string, differs: (how: string) => Options) => Options> = {
  delimiter: (sep) => ({ sep: sep.replaceAll('\\', '\\\\') }),
  nullEscape: (nullValue) => ({ nullValue }),
  quoting: (value): Options => (value === 'false' ? { quote: '' } : {}),
  escapeCharacter: (value, differs) =>
    differs(`Spark has no escape for delimiters outside quotes, and keeps ${value} as it is.`),
  encoding(encoding, differs): Options {
    if (encoding.startsWith('windows'))
      differs('Spark 4 reads it only with spark.sql.legacy.javaCharsets set to true.');
    // Spark otherwise splits lines at a single byte, which cuts wider characters in two.
    return isWide(encoding) ? { encoding: encoding.replace('32LE', '32'), multiLine: 'true' } : { encoding };
  },
  rowDelimiter(lineSep, differs) {
    if (['\r\n', '\n'].includes(lineSep)) return {};
    return lineSep.length === 1 ? { lineSep } : differs("Spark's row delimiter is a single character.");
  },
  silent(value, differs): Options {
    if (value !== 'true') return {};
    differs('Spark drops a row with a value that does not convert, where U-SQL makes a nullable value null.');
    return { mode: 'DROPMALFORMED' };
  },
  skipFirstNRows(value, differs): Options {
    if (Number(value) > 1) differs('Spark skips only the first line of each file.');
    return Number(value) > 0 ? { header: 'true' } : {};
  },
  charFormat: (value, differs) =>
    value === 'string' ? {} : differs("A char column holds the character's number, as text."),
};

/** The options with which Spark's CSV reader comes closest to a built-in extractor. */
export function csvOptions(
  reading: Reading,
  extractor: Operator,
  sep: string,
  evaluate: (node: Node) => Constant | undefined,
): Options {
  // U-SQL doubles a quote inside quotes and fails on a bad row. Spark does neither unless told.
  const options: Options = { sep, escape: '"', mode: 'FAILFAST' };
  for (const { name, value, start, end } of parametersOf(extractor, 'Extractors', evaluate)) {
    const differs = (how: string): Options => {
      const written = name === 'encoding' ? value : reading.text.slice(start, end);
      reading.note('usql-option', 'warning', `${name}: ${written} has no exact match. ${how}`);
      return {};
    };
    Object.assign(options, OPTIONS[name](value, differs));
  }
  if (options.quote === '') delete options.escape;
  reading.note('usql-nulls', 'info', 'Spark reads an empty field as null, also in a string column.');
  return options;
}
