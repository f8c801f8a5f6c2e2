// Extractors.Csv, Tsv and Text. Fields are read as text, so that each converts by U-SQL's rules and not by Spark's.
import { refuse } from '../../schema/text/usql/cursor';
import { isWide } from '../../schema/text/usql/parameters';
import { column, tryCast, type Expression } from '../../targets/spark/expression';
import { identifier } from '../../targets/spark/sql-text';
import { choose, escapePattern, fail, fn, helper, infix, matches, not, plainFn, replaced, term } from '../program/code';
import { chain, type Frame } from '../program/program';
import { character, parsed, required, tryParseDate } from '../values/conversions';
import type { NamedValue } from '../values/scope';
import { castType, describe, isNumber } from '../values/types';
import { castTo } from '../values/value';
import type { Read, Reading } from './extract';
import { textParameters } from './operators';
import { selected, type Column } from './rowset';

type Parameters = ReturnType<typeof textParameters> & { delimiter: string };

const unquoted = helper('unquoted(field)', 'A field without its quotes.', (field) =>
  choose([[matches(field, '(?s)^".*"\\z'), fn('replace', replaced(field, '^"|"\\z', ''), '""', '"')]], field),
);

const unescaped = helper('unescaped(field, escape)', 'A field without its escape characters.', (field, escape) => {
  // A noncharacter holds the place of each escaped escape.
  const pairs: [Expression, Expression | string][] = [
    [fn('concat', escape, escape), '\uffff'],
    [fn('concat', escape, 'r'), '\r'],
    [fn('concat', escape, 'n'), '\n'],
    [escape, ''],
    [term('\uffff'), escape],
  ];
  return pairs.reduce((text, [old, by]) => fn('replace', text, old, by), field);
});

export function readDelimited(reading: Reading, delimiter: string): Read {
  const { statement, translation, columns } = reading;
  const given: Parameters = { delimiter, ...textParameters(statement.extractor, 'Extractors', translation) };
  const needsLines = Number(given.skipFirstNRows) > 1 || given.escapeCharacter || isWide(given.encoding ?? '');
  const frame = needsLines ? splitLines(reading, given) : readCsv(reading, given);
  return { frame, values: columns.map((each) => converted(each, given)) };
}

const ownRowDelimiter = ({ rowDelimiter }: Parameters): string | undefined =>
  rowDelimiter === '\r\n' ? undefined : rowDelimiter;

function readCsv({ translation, columns, load }: Reading, given: Parameters): Frame {
  translation.need('width');
  const lineSep = ownRowDelimiter(given);
  const options = {
    sep: given.delimiter.replaceAll('\\', '\\\\'),
    ...(given.quoting === 'false' ? { quote: '' } : { escape: '"' }),
    ...(Number(given.skipFirstNRows) === 1 && { header: 'true' }),
    ...(given.encoding && { encoding: given.encoding }),
    ...(lineSep && { lineSep }),
    mode: given.silent === 'true' ? 'DROPMALFORMED' : 'FAILFAST',
  };
  return load('csv', options, columns.map(({ name }) => `${identifier(name)} STRING`).join(', '));
}

/** For what Spark's CSV reader cannot do. Leaves the same columns as it does. */
function splitLines(reading: Reading, given: Parameters): Frame {
  const { columns, carried, newName } = reading;
  const [line, name] = [newName('line'), newName('fields')];
  const fields = column(name);
  const [delimiter, escape] = [given.delimiter, given.escapeCharacter ?? ''].map(escapePattern);
  const plain = escape ? `(?:[^${delimiter}${escape}]++|${escape}.)*+` : `[^${delimiter}]*+`;
  const pattern = `(?s)(${given.quoting === 'false' ? '' : '"(?:[^"]++|"")*+"|'}${plain})${delimiter}`;
  let frame = chain(readLines(reading, given, line), 'filter', not(infix(column(line), '=', '')));
  frame = chain(
    frame,
    'withColumn',
    name,
    fn('regexp_extract_all', fn('concat', column(line), given.delimiter), pattern, 1),
  );
  const fits = infix(fn('size', fields), '=', columns.length);
  const complaint = fail(`A row does not have ${columns.length} fields: `, column(line));
  frame = chain(frame, 'filter', given.silent === 'true' ? fits : choose([[fits, true]], complaint));
  const values = columns.map((each, at) => {
    // `get` does not fail on a short row, should Spark compute it before the filter.
    const text = given.quoting === 'false' ? fn('get', fields, at) : unquoted(fn('get', fields, at));
    return { name: each.name, code: fn('nullif', escape ? unescaped(text, given.escapeCharacter!) : text, '') };
  });
  return selected(frame, [...values, ...carried.map((each) => ({ name: each, code: column(each) }))]);
}

function readLines({ load, newName }: Reading, given: Parameters, line: string): Frame {
  const { encoding } = given;
  const lineSep = ownRowDelimiter(given);
  const skipped = Number(given.skipFirstNRows ?? 0);
  const text = encoding ? plainFn('decode', castTo(column('value'), 'binary'), encoding) : column('value');
  if (encoding && isWide(encoding)) {
    // Spark would split the lines at a single byte.
    const lines = plainFn('split', replaced(text, '^\uFEFF', ''), lineSep ? escapePattern(lineSep) : '\r\n|\r|\n');
    const kept = skipped ? fn('slice', lines, skipped + 1, fn('size', lines)) : lines;
    return chain(load('text', { wholetext: 'true' }), 'withColumn', line, fn('explode', kept));
  }
  const frame = chain(load('text', lineSep ? { lineSep } : {}), 'withColumn', line, text);
  if (!skipped) return frame;
  const name = newName('line_number');
  const number: Expression = {
    kind: 'over',
    value: fn('row_number'),
    partition: [{ kind: 'file', part: 'path' }],
    order: [{ kind: 'file', part: 'offset' }, fn('monotonically_increasing_id')],
  };
  return chain(chain(frame, 'withColumn', name, number), 'filter', infix(column(name), '>', skipped));
}

/** An empty field arrives as null. In U-SQL it is null too, unless it is a string. */
function converted({ name, type }: Column, { nullEscape, silent, charFormat }: Parameters): NamedValue {
  if (type.name === 'array' || type.name === 'map')
    refuse(`The built-in extractors cannot read ${name}, which is ${describe(type)}.`);
  const field = column(name);
  if (type.name === 'string') {
    const text = nullEscape === '' ? field : fn('coalesce', field, '');
    return {
      name,
      type: { ...type, nullable: nullEscape !== undefined },
      code: nullEscape ? fn('nullif', text, nullEscape) : text,
    };
  }
  const forgives = silent === 'true' && type.nullable;
  let code = parsed(field, type);
  if (type.name === 'byte[]') code = fn('unhex', field);
  else if (type.name === 'char' && charFormat !== 'string') code = character(castTo(field, 'int'));
  else if (forgives && type.name === 'DateTime') code = tryParseDate(field);
  else if (forgives && (isNumber(type) || type.name === 'bool')) code = tryCast(field, castType(type));
  if (nullEscape) code = choose([[not(infix(field, '=', nullEscape)), code]]);
  return { name, type, code: type.nullable ? code : required(code, name) };
}
