import { refuse } from '../../schema/text/usql/cursor';
import { column, field } from '../../targets/spark/expression';
import type { From, FromOf, JoinType } from '../parse/script';
import { fn } from '../program/code';
import { chain, frameOf, list } from '../program/program';
import { TABLE_OF } from '../program/routines';
import type { Translation } from '../translation';
import { asArray } from '../values/collections';
import { convert } from '../values/conversions';
import { lowerCondition, lowerData } from '../values/lower';
import type { Source } from '../values/scope';
import { commonType, describe, orNull, UNKNOWN } from '../values/types';
import { lowerPivot, lowerUnpivot } from './pivot';
import { lowerInner } from './query';
import { columnsOf, lowerScalar, sourceOf, workingNames, type Relation, type Rowset } from './rowset';

const SPARK_JOINS: Partial<Record<JoinType, string>> = { semi: 'left_semi', anti: 'left_anti' };

export function lowerFrom(from: From, translation: Translation): Relation {
  return new FromClause(translation).lower(from, false);
}

class FromClause {
  private readonly newAlias = workingNames([]);

  constructor(private readonly translation: Translation) {}

  /** Within a join every column is `qualified` by an alias, since both sides may have its name. */
  lower(from: From, qualified: boolean): Relation {
    const { translation } = this;
    switch (from.kind) {
      case 'query': {
        const alias = from.alias ?? (from.query.kind === 'rowset' ? from.query.name : undefined);
        return this.relation(lowerInner(from.query, alias ?? 'rows', translation), alias, qualified);
      }
      case 'values':
        return this.relation(this.values(from), from.alias, qualified);
      case 'pivot':
        return this.relation(lowerPivot(from, this.lower(from.left, false), translation), from.alias, qualified);
      case 'unpivot':
        return this.relation(lowerUnpivot(from, this.lower(from.left, false), translation), from.alias, qualified);
      case 'join':
        return this.join(from);
      case 'apply':
        return this.apply(from, this.lower(from.left, qualified));
    }
  }

  private relation(rowset: Rowset, alias: string | undefined, qualified: boolean): Relation {
    if (!qualified) return { frame: rowset.frame, sources: [sourceOf(rowset, alias)] };
    const qualifier = this.newAlias(alias?.match(/[A-Za-z]\w*/)?.[0] ?? 'rows');
    return { frame: chain(rowset.frame, 'alias', qualifier), sources: [sourceOf(rowset, alias, qualifier)] };
  }

  private values(from: FromOf<'values'>): Rowset {
    const { translation } = this;
    const uneven = from.rows.find((row) => row.length !== from.names.length);
    if (uneven) refuse(`This row has ${uneven.length} values for ${from.names.length} columns.`, uneven[0]);
    const rows = from.rows.map((row) => row.map((cell) => lowerScalar(cell, translation)));
    const columns = from.names.map((name, at) => ({ name, type: rows.map((row) => row[at].type).reduce(commonType) }));
    const cells = rows.map((row) =>
      list(row.map((cell, at) => ({ kind: 'cell', value: convert(cell, columns[at].type).code }))),
    );
    const frame = frameOf({ routine: TABLE_OF, args: [list(from.names), ...cells] });
    return { frame, columns: columnsOf(columns, translation, from) };
  }

  private join({ type, on, ...sides }: FromOf<'join'>): Relation {
    const { translation } = this;
    const both = [this.lower(sides.left, true), this.lower(sides.right, true)];
    const [left, right] = [apart(both[0], both[1]), apart(both[1], both[0])];
    const sources = [...left.sources, ...right.sources];
    if (!on) return { frame: chain(left.frame, 'crossJoin', right.frame), sources };
    const frame = chain(
      left.frame,
      'join',
      right.frame,
      lowerCondition(on, { translation, sources }),
      SPARK_JOINS[type] ?? type,
    );
    if (type in SPARK_JOINS) return { frame, sources: left.sources };
    const side = (relation: Relation, keptBy: JoinType): Source[] =>
      type === 'inner' || type === keptBy ? relation.sources : relation.sources.map(withNulls);
    return { frame, sources: [...side(left, 'left'), ...side(right, 'right')] };
  }

  private apply(from: FromOf<'apply'>, { frame, sources }: Relation): Relation {
    const { translation } = this;
    const { code, type } = lowerData(from.list, { translation, sources });
    const isKnown = type.name !== 'unknown';
    if (isKnown && type.name !== 'array' && type.name !== 'map')
      refuse(`EXPLODE takes an array or a map, not ${describe(type)}.`, from.list);
    const entries = isKnown ? asArray({ code, type }) : { code, element: UNKNOWN };
    const { element } = entries;
    const isPair = from.names.length === 2 && element.name === 'pair';
    if (isKnown && !isPair && from.names.length !== 1)
      refuse('EXPLODE gives one column for an array, and two for a map.', from.list);

    const newName = workingNames(sparkColumns(sources));
    const name = newName(from.names.length === 1 ? from.names[0] : `${from.alias}_entry`);
    const columns = from.names.map((each, at) => {
      if (from.names.length === 1) return { name: each, code: column(name), type: element };
      const part = at ? 'value' : 'key';
      return { name: each, code: field(column(name), isPair ? part : each), type: isPair ? element[part] : UNKNOWN };
    });
    translation.seeColumns([name]);
    const source = { alias: from.alias, columns };
    return {
      frame: chain(frame, 'withColumn', name, fn(from.outer ? 'explode_outer' : 'explode', entries.code)),
      sources: [...sources, from.outer ? withNulls(source) : source],
    };
  }
}

function withNulls(source: Source): Source {
  return { ...source, columns: source.columns.map((value) => ({ ...value, type: orNull(value.type) })) };
}

/** Every name that the DataFrame's columns go by. */
function sparkColumns(sources: Source[]): { name: string }[] {
  return sources.flatMap(({ columns }) =>
    columns.flatMap(({ code }) => (code.kind === 'column' ? code.path.map((name) => ({ name })) : [])),
  );
}

/** An exploded column has no alias before it, so it must not share a name with one on the other side of a join. */
function apart(relation: Relation, other: Relation): Relation {
  let { frame } = relation;
  const taken = sparkColumns(other.sources);
  const newName = workingNames([...taken, ...sparkColumns(relation.sources)]);
  const sources = relation.sources.map((source) => ({
    ...source,
    columns: source.columns.map((value) => {
      const own = value.code.kind === 'column' && value.code.path.length === 1 && value.code.path[0];
      if (!own || !taken.some(({ name }) => name.toLowerCase() === own.toLowerCase())) return value;
      const name = newName(own);
      frame = chain(frame, 'withColumnRenamed', own, name);
      return { ...value, code: column(name) };
    }),
  }));
  return { frame, sources };
}
