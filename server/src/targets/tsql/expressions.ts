import { isTextual, TEXT, type DataType } from '../../common/data-type';
import type { Ref } from '../../plan/plan';
import type { NodeOf } from '../../program/expression';
import type { Spellings } from '../../program/spell';
import { operand, parenthesized } from '../text/layout';
import { dotted } from '../text/names';
import { inUtf8 } from './bytes';
import { asText, decimalOrFloat } from './casts';
import { binder, type Context, type Walker } from './context';
import { conversionSpellings, exactly } from './conversions';
import { canTell, isUnfit } from './guards';
import { NEVER, rescued } from './inspection';
import { containerAt, isObject, objectElement, scalarAt } from './handles';
import { fromText, textRequest, type Handle } from './readers';
import { onlyArray } from './steps';
import { AS_USUAL, coalesce, identifier, inQuotes, isReserved, jsonPath, literal, LONG_TEXT, typeName } from './syntax';

export function expressionSpellings(context: Context): Spellings<Handle, string> {
  const { setting, records, visit, last, guardOf, unnamed } = context;
  const { program, source, decode, hasForJson } = setting;
  const { loose, kept } = program.scan;
  /** Whether the value is JSON as it was written, and has no type from a store. */
  const isWritten = (ref: Ref): boolean => visit(ref).isJson && source.kind !== 'cosmos';
  // A table refuses text that is too long by itself.
  const widthOf = ({ output }: Walker): number | undefined =>
    program.form === 'create-table' || loose ? undefined : output?.width;

  const readText = (ref: Ref, type: DataType, { at, name }: Walker): string => {
    const { reader, path } = at(ref);
    if (isWritten(ref) && !isTextual(type)) return reader.read(path, textRequest(name));
    return asText(reader.read(path, { type, name, passing: true }), type, hasForJson);
  };
  /** A scalar is kept as a string, whatever its type. */
  const jsonAt = (ref: Ref, walk: Walker): string => {
    const { shape } = visit(ref);
    if (isWritten(ref)) return coalesce([containerAt(walk.at(ref), true), inQuotes(scalarAt(walk.at(ref)))]);
    const holdsBytes = shape.kind === 'encoded' && shape.encoding === 'bytes';
    const type: DataType = holdsBytes ? { kind: 'binary' } : shape.kind === 'leaf' ? shape.type : TEXT;
    return inQuotes(readText(ref, type, walk));
  };
  const arrayAt = (ref: Ref, { at }: Walker): string =>
    loose && isWritten(ref) ? onlyArray(containerAt(at(ref))) : containerAt(at(ref));

  return {
    ...conversionSpellings(context),
    read({ ref, type, hasExponents }, walk) {
      if (hasExponents) return decimalOrFloat(readText(ref, TEXT, walk), type);
      const [handle, width] = [walk.at(ref), widthOf(walk)];
      const isJsonText = type.kind === 'json' && isWritten(ref);
      if (isJsonText && loose) return jsonAt(ref, walk);
      // OPENJSON would give NULL for a scalar that should be JSON text, and would cut text that is too long.
      const expected = isJsonText ? 'container' : handle.reader.isStore ? undefined : width;
      if (expected) guardOf(ref).expect(handle, visit(ref).path, expected);
      return handle.reader.read(handle.path, { type, name: walk.name, width, passing: !walk.output });
    },
    'read-text': ({ ref, type }, walk) => readText(ref, type, walk),
    text: ({ value, type }, { spell }) => asText(spell(value), type, hasForJson),
    literal: spellLiteral,
    shift: ({ value, places, type }, { spell }) =>
      `CAST(CAST(${spell(value)} AS decimal(19,0)) * 0.${'1'.padStart(places, '0')} AS ${typeName(type)})`,
    decode: ({ value }, walk) => decode(walk.spell(value), binder(context, walk), loose),
    coalesce: ({ values }, { spell }) => coalesce(values.map(spell)),
    pluck({ ref, key }, walk) {
      const array = arrayAt(ref, walk);
      const pairs = `OUTER APPLY OPENJSON(${objectElement(loose)}) WITH (value ${LONG_TEXT} ${literal(jsonPath([key]))}) AS pair`;
      const items = joined(array, `COALESCE(${inQuotes('pair.value')}, 'null')`, ',', [pairs]);
      return `CASE WHEN ${array} IS NOT NULL THEN '[' + ${items} + ']' END`;
    },
    join({ ref, separator, oneOrMany }, walk) {
      const array = oneOrMany ? onlyArray(containerAt(walk.at(ref))) : arrayAt(ref, walk);
      const lone = oneOrMany ? ` ELSE ${scalarAt(walk.at(ref), true)}` : '';
      if (oneOrMany && !loose && isWritten(ref)) {
        guardOf(ref).refuse(isObject(containerAt(walk.at(ref))), visit(ref).path);
      }
      return `CASE WHEN ${array} IS NOT NULL THEN ${joined(array, 'element.value', separator)}${lone} END`;
    },
    key({ scope, type }, walk) {
      const [key, width] = [walk.element(scope).key!, widthOf(walk)];
      if (width) guardOf({ scope, steps: [] }).refuse(`DATALENGTH(${key}) > 2 * ${width}`, walk.name);
      // The key has a binary collation, which would clash with other columns in the user's joins.
      return fromText(last().joins, `${key} ${AS_USUAL}`, { type, name: walk.name, width });
    },
    index: ({ scope }, { element, name }) => element(scope).index!(name),
    'record-number': () => records.number!,
    'file-name': ({ relative }) =>
      relative ? records.carry(source.file!.path, 'file_path') : records.carry(source.file!.name, 'file_name'),
    partition({ name }, walk) {
      const { value, type } = source.file!.partition(name, records, binder(context, walk));
      return asText(value, type);
    },
    kept({ nth, asText: isText }, { name }) {
      const column = records.carry(`source.${dotted({ identifier, isReserved }, [kept[nth]])}`, name);
      // The style writes a time in full, and is passed over for text and integers.
      return isText ? `CONVERT(${LONG_TEXT}, ${column}, 126)` : column;
    },
    rescued: ({ inspection }) => rescued(inspection, unnamed(), (ref) => jsonAt(ref, unnamed())),
    compare: (node, { spell }) => compare(node, spell(node.left), spell(node.right), context),
    // float has no infinity.
    finite: ({ value }, { spell }) => `${spell(value)} IS NOT NULL`,
    'is-null': ({ value, negated }, { spell }) => `${operand(spell(value))} IS ${negated ? 'NOT ' : ''}NULL`,
    misshapen({ refs, form }, { at }) {
      const tests = refs.map(at).flatMap((handle) => (canTell(handle, form) ? isUnfit(handle, form) : []));
      return tests.length ? `(${tests.join(' OR ')})` : NEVER;
    },
    unparsable({ ref }, walk) {
      const holder = { ...ref, steps: ref.steps.slice(0, -1) };
      const held = isWritten(holder) ? scalarAt(walk.at(holder)) : jsonAt(holder, walk);
      return `${operand(held)} IS NOT NULL AND ${containerAt({ ...walk.at(ref), path: [] })} IS NULL`;
    },
    not: ({ test }, { spell }) => `NOT (${spell(test)})`,
    any: ({ tests }, { spell }) => `(${tests.map(spell).join(' OR ')})`,
    all: ({ tests }, { spell }) => tests.map(spell).join(' AND '),
  };
}

function spellLiteral({ text, type }: NodeOf<'literal'>): string {
  if (text === null) return `CAST(NULL AS ${typeName(type)})`;
  if (type.kind === 'boolean') return text === 'true' ? '1' : '0';
  if (type.kind === 'integer') return text;
  return isTextual(type) ? literal(text) : `CAST(${literal(text)} AS ${typeName(type)})`;
}

function compare({ operator, right, type }: NodeOf<'compare'>, one: string, other: string, context: Context): string {
  const sign = operator === '==' ? '=' : operator === '!=' ? '<>' : operator;
  if (!isTextual(type)) return `${one} ${sign} ${other}`;
  // A comparison ignores trailing spaces, unless something follows them.
  if (sign === '=' || sign === '<>') return `${exactly(one, context)} + '.' ${sign} ${other} + '.'`;
  // UTF-16 puts emoji before the last characters of its first plane, and UTF-8 does not.
  const needsUtf8 = right.kind === 'literal' && /[\ud800-\uffff]/.test(right.text ?? '');
  const [left, bound] = [`${exactly(one, context)} + NCHAR(0)`, `${other} + NCHAR(0)`];
  if (!needsUtf8) return `${left} ${sign} ${bound}`;
  return `${inUtf8(`(CAST(${one} AS ${LONG_TEXT}) + NCHAR(0))`)} ${sign} ${inUtf8(`(${bound})`)}`;
}

/** The items of an array's elements in their order, or empty text. */
function joined(array: string, item: string, separator: string, joins: string[] = []): string {
  return parenthesized([
    `SELECT COALESCE(STRING_AGG(${item}, ${literal(separator)})`,
    "  WITHIN GROUP (ORDER BY CAST(element.[key] AS int)), '')",
    `FROM OPENJSON(${array}) AS element`,
    ...joins,
  ]);
}
