// The nodes that test text and turn it into other types.
import { typeName as nameOfType } from '../../common/data-type';
import { typeOfPattern, type TimePattern } from '../../common/time-pattern';
import type { Expression } from '../../program/expression';
import { caseOf } from '../sql/expressions';
import { operand } from '../text/layout';
import { decimalOrFloat, hasExponent, wholeFloatAsText } from './casts';
import { binder, type Context, type SomeSpellings, type Walker } from './context';
import { castTests, containsTest, isShortNumber, lossTests, misreadTests, RESPELLINGS } from './patterns';
import { scalarAt } from './handles';
import { isAnything } from './readers';
import { EXACTLY, LONG_TEXT, typeName } from './syntax';
import { fromEpoch, parseTime, type ParsedTime } from './times';

type Converting = 'cast' | 'try-cast' | 'guarded' | 'respell' | 'epoch' | 'parse-time' | 'matches' | 'between';

export function conversionSpellings(context: Context): SomeSpellings<Converting> {
  const { setting, records, passed, visit, last } = context;
  const { source } = setting;
  const once = (sql: string, walk: Walker, role: string): string =>
    /^\w+\.(\w+|\[[^\]]*\])$/.test(sql) ? sql : binder(context, walk)(sql, role);

  // No array or object has the pattern of a cast, so only scalars are read.
  const scalarText = (node: Expression, walk: Walker): string =>
    node.kind === 'read-text' && isAnything(node.type) && setting.program.scan.loose
      ? scalarAt(walk.at(node.ref))
      : walk.spell(node);
  const exactText = (sql: string, walk: Walker): string => binder(context, walk)(exactly(sql, context), 'text');

  /** The engine may cast before it filters, so a cast that can fail gets NULL in the rows that are dropped. */
  const ifPassed = (sql: string, walk: Walker): string => {
    if (!passed.length) return sql;
    const passes = last().joins.bind(`CASE WHEN ${passed.join('\n  AND ')} THEN 1 END`, 'passes');
    return once(`CASE WHEN ${passes} = 1 THEN ${sql} END`, walk, 'kept');
  };
  const timeOf = (text: Expression, pattern: TimePattern, walk: Walker): ParsedTime =>
    parseTime(exactText(scalarText(text, walk), walk), pattern, binder(context, walk));
  const refuse = (test: string, message: string, text: string, { name }: Walker): void =>
    last().guard.refuse(test, name ? message.replace('Not', () => `${name} is not`) : message, text);

  /** Texts that were tested as a JSON number, which may have an exponent. */
  const numbers = new Set<Expression>();

  return {
    cast({ text: node, from, to }, walk) {
      if (node.kind === 'partition') {
        const { value, type } = source.file!.partition(node.name, records, binder(context, walk));
        if (nameOfType(type) === nameOfType(to)) return value;
      }
      const text = once(ifPassed(walk.spell(node), walk), walk, 'text');
      const mayHaveExponent = to.kind === 'decimal' && from.kind !== 'text' && from.kind !== 'integer';
      const losses = lossTests(text, to).join(' OR ');
      const lost = losses && mayHaveExponent ? `(${losses}) AND NOT ${hasExponent(text)}` : losses;
      const tests = [misreadTests(text, to).join(' OR '), lost].filter(Boolean);
      refuse(tests.join('\n   OR '), `Not ${nameOfType(to)}: `, text, walk);
      return mayHaveExponent ? decimalOrFloat(text, to) : `CAST(${text} AS ${typeName(to)})`;
    },
    'try-cast'({ text: node, to }, walk) {
      const text = scalarText(node, walk);
      if (numbers.has(node)) return decimalOrFloat(exactText(text, walk), to, 'TRY_CAST');
      return `TRY_CAST(${node.kind === 'respell' ? text : exactText(text, walk)} AS ${typeName(to)})`;
    },
    guarded({ tests, value, failure }, walk) {
      const [first] = tests;
      const isScalarText = first.kind === 'not' && first.test.kind === 'misshapen' && value.kind === 'read-text';
      if (isScalarText) return scalarAt(walk.at(value.ref));
      const test = tests.map(walk.spell).join('\n  AND ');
      if (failure) {
        const text = ifPassed(walk.spell(failure.text), walk);
        refuse(`${passed.length ? `${text} IS NOT NULL AND ` : ''}NOT (${test})`, failure.message, text, walk);
      }
      return caseOf([`WHEN ${test}`, `THEN ${walk.spell(value)}`]);
    },
    respell({ text, rule }, walk) {
      if (
        rule === 'whole-number' &&
        text.kind === 'read-text' &&
        text.type.kind === 'double' &&
        !visit(text.ref).isJson
      ) {
        return wholeFloatAsText(walk.spell({ ...text, kind: 'read' }), text.type);
      }
      return once(RESPELLINGS[rule](exactText(scalarText(text, walk), walk)), walk, 'respelled');
    },
    epoch({ count, unit, fractional }, walk) {
      const counted = once(walk.spell(count), walk, 'count');
      if (!fractional) return fromEpoch(counted, unit);
      return fromEpoch(once(`CAST(${counted} * 1000000 AS bigint)`, walk, 'microseconds'), 'microseconds');
    },
    'parse-time'({ text, pattern, strict }, walk) {
      const { iso } = timeOf(text, pattern, walk);
      return `${strict ? '' : 'TRY_'}CAST(${strict ? ifPassed(iso, walk) : iso} AS ${typeName(typeOfPattern(pattern))})`;
    },
    matches({ text: node, pattern, meaning }, walk) {
      if (meaning.kind === 'time') return timeOf(node, meaning.pattern, walk).tests.join('\n  AND ');
      if (meaning.kind === 'contains') return containsTest(exactly(walk.spell(node), context), meaning.characters);
      const { to, exact } = meaning;
      const text = exactText(scalarText(node, walk), walk);
      const losses = exact && to.kind !== 'timestamp' && to.kind !== 'instant' ? lossTests(text, to) : [];
      const tests = [
        ...castTests(text, to, binder(context, walk)),
        ...(losses.length ? [`NOT (${losses.join(' OR ')})`] : []),
        // The pattern says more than its meaning does: how many digits a double may have, or that an exponent may follow.
        ...(pattern.includes('{1,15}') ? [isShortNumber(text)] : []),
      ].join('\n  AND ');
      if (to.kind !== 'decimal' || !pattern.includes('[eE]')) return tests;
      numbers.add(node);
      return `(${tests}\n  OR ${hasExponent(text)})`;
    },
    between: ({ value, low, high }, walk) =>
      `${once(walk.spell(value), walk, 'count')} BETWEEN ${walk.spell(low)} AND ${walk.spell(high)}`,
  };
}

/** Text that compares by code point. Giving UTF-8 text another collation would change its characters. */
export function exactly(text: string, { setting }: Context): string {
  return `${setting.source.kind === 'json' ? operand(text) : `CAST(${text} AS ${LONG_TEXT})`} ${EXACTLY}`;
}
