import { isTextual, JSON_TEXT, type DataType } from '../../common/data-type';
import { UsageError } from '../../common/errors';
import { typeOfPattern } from '../../common/time-pattern';
import type { Ref } from '../../plan/plan';
import type { Expression } from '../../program/expression';
import type { Spellings, Walk } from '../../program/spell';
import { caseOf } from '../sql/expressions';
import { operand, parenthesized } from '../text/layout';
import { asText, decimalOrFloat, fromEpoch, likeTests, RESPELLINGS, trustingCast } from './casts';
import { fromText, nameFor, textRequest, wordOf, type Handle, type Joins, type Request } from './readers';
import type { Records } from './records';
import { AS_USUAL, AS_UTF8, coalesce, EXACTLY, jsonPath, literal, LONG_TEXT, typeName } from './syntax';

export interface Reading {
  /** Whether values have types of their own, rather than text as written. */
  typed: boolean;
  /** Whether the query gives text its sizes. A table refuses text that is too long, where a query would cut it. */
  sized: boolean;
}

type Walker = Walk<Handle, string>;

/** `joins` gives the last run of joins, to which an expression adds what it computes once. */
export function expressionSpellings(
  records: Records,
  joins: () => Joins,
  { typed, sized }: Reading,
): Spellings<Handle, string> {
  const request = (type: DataType, { name, output }: Walker): Request => {
    return { type, name, width: sized ? output?.width : undefined, passing: !output };
  };
  const read = (ref: Ref, wanted: Request, { at }: Walker): string => {
    const { reader, path } = at(ref);
    if (wanted.type.kind !== 'mixed' || !wanted.type.nested) return reader.read(path, wanted);
    // A column of OPENJSON takes scalars or containers, never both.
    const scalar = textRequest(wanted.name);
    return coalesce([
      reader.read(path, scalar),
      reader.read(path, { type: JSON_TEXT, name: `${nameFor(path, scalar)}_json` }),
    ]);
  };

  const bound = new Map<Expression, string>();
  const once = (node: Expression, walk: Walker, role: string, wrap = (sql: string) => sql): string => {
    if (!bound.has(node)) bound.set(node, joins().bind(wrap(walk.spell(node)), `${wordOf(walk.name)}_${role}`));
    return bound.get(node)!;
  };
  // Giving UTF-8 text another collation would change its characters.
  const exactly = (sql: string): string => `${typed ? `CAST(${sql} AS ${LONG_TEXT})` : operand(sql)} ${EXACTLY}`;
  const exactText = (node: Expression, walk: Walker): string => once(node, walk, 'text', exactly);
  const known = (node: Expression, walk: Walker): string => bound.get(node) ?? walk.spell(node);

  return {
    read: ({ ref, type, hasExponents }, walk) =>
      hasExponents
        ? decimalOrFloat(read(ref, textRequest(walk.name), walk), type)
        : read(ref, request(type, walk), walk),
    'read-text': ({ ref, type }, walk) =>
      isTextual(type) || typed
        ? asText(read(ref, { type, name: walk.name, passing: true }, walk), type)
        : read(ref, textRequest(walk.name), walk),
    text: ({ value, type }, { spell }) => asText(spell(value), type),
    literal({ text, type }) {
      if (text === null) return `CAST(NULL AS ${typeName(type)})`;
      if (type.kind === 'boolean') return text === 'true' ? '1' : '0';
      return type.kind === 'integer'
        ? text
        : isTextual(type)
          ? literal(text)
          : `CAST(${literal(text)} AS ${typeName(type)})`;
    },
    cast: ({ text, to }, { spell }) => trustingCast(spell(text), to),
    'try-cast': ({ text, to }, walk) => `TRY_CAST(${known(text, walk)} AS ${typeName(to)})`,
    guarded({ tests, value, type, failure }, { spell }) {
      const test = tests.map(spell).join('\n  AND ');
      if (!failure) return caseOf([`WHEN ${test}`, `THEN ${spell(value)}`]);
      // A query cannot raise an error, but a failed cast quotes its text.
      const error = `CAST(${literal(failure.message)} + ${spell(failure.text)} AS ${typeName(type)})`;
      return caseOf([`WHEN NOT (${test})`, `THEN ${error}`, `ELSE ${spell(value)}`]);
    },
    respell: ({ text, rule }, walk) => RESPELLINGS[rule](exactText(text, walk)),
    epoch: ({ count, unit, fractional }, walk) =>
      fractional
        ? fromEpoch(`CAST(${once(count, walk, 'count')} * 1000000 AS bigint)`, 'microseconds')
        : fromEpoch(once(count, walk, 'count'), unit),
    'parse-time'({ text, pattern, strict }, walk) {
      const fields = pattern.flatMap((token) => ('field' in token ? [token.field[0]] : []));
      const culture = fields.indexOf('d') < fields.indexOf('M') ? 'en-GB' : 'en-US';
      return `${strict ? '' : 'TRY_'}PARSE(${known(text, walk)} AS ${typeName(typeOfPattern(pattern))} USING '${culture}')`;
    },
    shift: ({ value, places, type }, { spell }) =>
      `CAST(CAST(${spell(value)} AS decimal(19,0)) * 0.${'1'.padStart(places, '0')} AS ${typeName(type)})`,
    decode: ({ value }, { spell }) => `CAST(CAST(${spell(value)} AS varchar(max)) ${AS_UTF8} AS ${LONG_TEXT})`,
    coalesce: ({ values }, { spell }) => coalesce(values.map(spell)),
    pluck: ({ ref, key }, walk) => pluck(read(ref, { type: JSON_TEXT, name: walk.name, passing: true }, walk), key),
    join({ ref, separator, oneOrMany }, walk) {
      const array = read(ref, { type: JSON_TEXT, name: walk.name, passing: true }, walk);
      const joined = parenthesized([
        `SELECT COALESCE(STRING_AGG(element.value, ${literal(separator)})`,
        "  WITHIN GROUP (ORDER BY CAST(element.[key] AS int)), '')",
        `FROM OPENJSON(${array}) AS element`,
      ]);
      const lone = oneOrMany ? ` ELSE ${read(ref, textRequest(`${walk.name}_lone`), walk)}` : '';
      return `CASE WHEN ${array} IS NOT NULL THEN ${joined}${lone} END`;
    },
    // The key has a binary collation, which would clash with other columns in the user's joins.
    key: ({ scope, type }, walk) => fromText(joins(), `${walk.element(scope).key} ${AS_USUAL}`, request(type, walk)),
    index: ({ scope }, { element, name }) => element(scope).index!(name),
    'record-number': () => records.number!,
    'file-name': () => records.fileName,
    partition: () => `CAST(NULL AS ${LONG_TEXT})`,
    matches: ({ text, meaning }, walk) =>
      likeTests(exactText(text, walk), meaning, (sql, role) => joins().bind(sql, `${wordOf(walk.name)}_${role}`)).join(
        '\n  AND ',
      ),
    compare({ left, operator, right, type }, { spell }) {
      const sign = operator === '==' ? '=' : operator === '!=' ? '<>' : operator;
      if (!isTextual(type)) return `${spell(left)} ${sign} ${spell(right)}`;
      // A comparison ignores trailing spaces, unless something follows them.
      return `${exactly(spell(left))} + NCHAR(0) ${sign} ${spell(right)} + NCHAR(0)`;
    },
    between: ({ value, low, high }, walk) =>
      `${once(value, walk, 'count')} BETWEEN ${walk.spell(low)} AND ${walk.spell(high)}`,
    // float has no infinity.
    finite: ({ value }, { spell }) => `${spell(value)} IS NOT NULL`,
    'is-null': ({ value, negated }, { spell }) => `${spell(value)} IS ${negated ? 'NOT ' : ''}NULL`,
    not: ({ test }, { spell }) => `NOT (${spell(test)})`,
    all: ({ tests }, { spell }) => tests.map(spell).join(' AND '),
    misshapen: unwritten('--on-drift'),
    unparsable: unwritten('--on-drift'),
    rescued: unwritten('--on-drift'),
    kept: unwritten('--keep-column'),
    any: ({ tests }, { spell }) => `(${tests.map(spell).join(' OR ')})`,
  };
}

function unwritten(option: string): () => never {
  return () => {
    throw new UsageError(`T-SQL cannot be written with ${option}.`);
  };
}

function pluck(array: string, key: string): string {
  const item = `COALESCE('"' + STRING_ESCAPE(pair.value, 'json') + '"', 'null')`;
  const items = parenthesized([
    `SELECT '[' + COALESCE(STRING_AGG(${item}, ',')`,
    "  WITHIN GROUP (ORDER BY CAST(element.[key] AS int)), '') + ']'",
    `FROM OPENJSON(${array}) AS element`,
    `OUTER APPLY OPENJSON(element.value) WITH (value ${LONG_TEXT} ${literal(jsonPath([key]))}) AS pair`,
  ]);
  return `CASE WHEN ${array} IS NOT NULL THEN ${items} END`;
}
