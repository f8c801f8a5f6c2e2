// The calls after USING.
import { parametersOf, type Constant } from '../../schema/text/usql/parameters';
import type { Node, Operator } from '../../schema/text/usql/syntax';
import type { Translation } from '../translation';
import { constantIn } from '../values/value';
import { lowerScalar } from './rowset';

/** The encodings that Spark 4 takes without a setting. */
const STANDARD_ENCODING = /^(UTF-8|US-ASCII|ISO-8859-1|UTF-16[LB]E)$/;

export function evaluator(translation: Translation): (node: Node) => Constant | undefined {
  return (node) => constantIn(lowerScalar(node, translation));
}

/** With the meaning of an alias that `USING` has declared. */
export function fullName({ name }: Operator, translation: Translation): string {
  return name.replace(/^\w+/, (first) => translation.aliases.get(first) ?? first);
}

/** The parameters of a built-in extractor or outputter for text. */
export function textParameters(
  operator: Operator,
  family: 'Extractors' | 'Outputters',
  translation: Translation,
): Partial<Record<string, string>> {
  const given = Object.fromEntries(
    parametersOf(operator, family, evaluator(translation)).map(({ name, value }) => [name, value]),
  );
  if (!STANDARD_ENCODING.test(given.encoding ?? 'UTF-8')) translation.need('charsets');
  if (given.escapeCharacter) {
    const { escapeCharacter: escape } = given;
    translation.warn(
      `${escape}r and ${escape}n stand for line breaks here. U-SQL's reference does not say how it escapes them.`,
      operator,
    );
  }
  return given;
}
