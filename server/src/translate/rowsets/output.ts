import { refuse } from '../../schema/text/usql/cursor';
import { delimiterOf, FILE_SET_PLACE, inJsonLibrary } from '../../schema/text/usql/parameters';
import type { Expression } from '../../targets/spark/expression';
import type { Output } from '../parse/script';
import { fn, helper } from '../program/code';
import { chain, frameOf, list, type Frame, type Operand, type Path } from '../program/program';
import { WRITE_JSON, WRITE_TEXT } from '../program/routines';
import type { Translation } from '../translation';
import { codeOf } from '../values/conversions';
import { exactText } from '../values/formats';
import { directed, lowerData } from '../values/lower';
import type { NamedValue } from '../values/scope';
import { describe, isIntegral, isText } from '../values/types';
import { fullName, textParameters } from './operators';
import { knownText, lowerPath } from './paths';
import { lowerInner } from './query';
import { sourceOf, valuesOf, type Rowset } from './rowset';
import { ordered } from './select';

const quoted = helper('quoted(text)', 'A string in quotes, with its own quotes doubled.', (text) =>
  fn('concat', '"', fn('replace', text, '"', '""'), '"'),
);

const escaped = helper(
  'escaped(text, escape, delimiter)',
  'A string with its delimiters and line breaks escaped.',
  (text, escape, delimiter) => {
    const pairs: (Expression | string)[][] = [
      [escape, escape],
      [delimiter, delimiter],
      ['\r', 'r'],
      ['\n', 'n'],
    ];
    return pairs.reduce((result: Expression, [old, by]) => fn('replace', result, old, fn('concat', escape, by)), text);
  },
);

/** The call that writes the rows. */
export function lowerOutput(output: Output, translation: Translation): Frame {
  const { query, ordering, outputter } = output;
  const rowset = lowerInner(query, 'result', translation);
  const path = outputPath(output, translation);
  const scope = { translation, sources: [sourceOf(rowset, query.kind === 'rowset' ? query.name : undefined)] };
  const keys = ordering.keys.map((key) => directed(lowerData(key.value, scope).code, key));
  const frame = ordered(rowset.frame, keys, ordering, translation);

  const delimiter = delimiterOf(outputter, 'Outputters');
  if (delimiter) return writeText(output, { ...rowset, frame }, path, delimiter, translation);
  if (outputter.name === 'Outputters.Parquet') return chain(writer(frame), 'parquet', path);
  if (inJsonLibrary(fullName(outputter, translation), 'JsonOutputter'))
    return frameOf({ routine: WRITE_JSON, args: [frame, path] });
  return refuse(
    `${outputter.name} is a custom outputter: .NET code that Spark cannot run. Use one of DataFrame.write's formats.`,
    outputter,
  );
}

/** Spark deletes whatever is at the path before it writes. */
function outputPath({ path: node }: Output, translation: Translation): Path {
  const path = lowerPath(node, false, translation);
  const texts = path.pieces.filter((piece) => typeof piece === 'string');
  if (texts.some((piece) => piece.match(FILE_SET_PLACE)))
    refuse('OUTPUT to a file set is not translated. In Spark, use write.partitionBy.', node);
  const last = path.pieces.at(-1);
  if (typeof last === 'string' && /\/\.{0,2}$/.test(last))
    refuse('This path names a folder, which Spark would replace. Name a file.', node);
  const text = knownText(path);
  if (text && translation.paths.read.has(text)) {
    refuse('The script also reads this file, which Spark would delete first. Write to another path.', node);
  }
  if (text) translation.paths.written.add(text);
  return path;
}

function writer(frame: Frame): Frame {
  return chain({ ...frame, links: [...frame.links, { name: 'write' }] }, 'mode', 'overwrite');
}

function writeText({ outputter }: Output, rowset: Rowset, path: Path, usual: string, translation: Translation): Frame {
  const given = textParameters(outputter, 'Outputters', translation);
  const { delimiter = usual, escapeCharacter, dateTimeFormat = 'O', encoding } = given;
  const quotes = given.quoting !== 'false';
  if (rowset.open || rowset.columns.some(({ type }) => type.name === 'unknown')) {
    translation.warn(
      "The types of these columns are not known, so Spark's CSV writer formats and quotes them its own way.",
      outputter,
    );
    const options = { sep: delimiter, escape: '"', header: given.outputHeader, nullValue: given.nullEscape, encoding };
    const entries = Object.entries(options).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]]));
    const frame = entries.reduce(
      (result, option) => chain(result, 'option', ...option),
      writer(chain(rowset.frame, 'coalesce', 1)),
    );
    return chain(frame, 'csv', path);
  }

  const field = (value: NamedValue): Expression => {
    const { code, type, name } = value;
    if (type.name === 'char' && given.charFormat !== 'string') return codeOf(value).code;
    if (type.name === 'byte[]') return fn('hex', code);
    if (['array', 'map', 'pair', 'TimeSpan'].includes(type.name)) {
      refuse(
        `The built-in outputters cannot write ${name}, which is ${describe(type)}. In Spark, use to_json.`,
        outputter,
      );
    }
    if (!isText(type)) return isIntegral(type) ? code : exactText(value, dateTimeFormat);
    const text = escapeCharacter ? escaped(code, escapeCharacter, delimiter) : code;
    return quotes ? quoted(text) : text;
  };
  const names = rowset.columns.map(({ name }) => (quotes ? `"${name.replaceAll('"', '""')}"` : name));
  if (encoding && !encoding.startsWith('UTF')) translation.need('unmappable');
  const options = {
    delimiter: delimiter === ',' ? undefined : delimiter,
    header: given.outputHeader === 'true' ? names.join(delimiter) : undefined,
    null_text: given.nullEscape,
    row_delimiter: given.rowDelimiter,
    encoding,
  };
  const keywords = Object.entries(options).flatMap(([name, value]): Operand[] =>
    value ? [{ kind: 'keyword', name, value }] : [],
  );
  return frameOf({
    routine: WRITE_TEXT,
    args: [rowset.frame, path, list(valuesOf(rowset.columns).map(field)), ...keywords],
  });
}
