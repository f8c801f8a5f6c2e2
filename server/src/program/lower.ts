import { TEXT } from '../common/data-type';
import type { Column, Expansion, List, Plan, Ref, Shape, Table } from '../plan/plan';
import { innerShapes, valuesIn, valuesOfTable } from '../plan/traversal';
import { caveatIf } from './caveats/caveats';
import { generalCaveats } from './caveats/general';
import { fitTables, type FittedNames } from './names';
import type { CodeOptions } from './options';
import type { Profile } from './profile';
import { textOfName, type Output, type Program, type Query, type Unnest } from './program';
import { lowerScan } from './scan';
import { shapeAfter } from './shapes';
import { lowerCondition, lowerValue, type ValueRules } from './values';

/** Decides, once for all targets, everything that the code for a plan must do. */
export function lower(plan: Plan, asked: CodeOptions, profile: Profile): Program {
  const { form, onDrift = 'fail', fragment, inline } = asked;
  const needsTable = !!profile.viewsNeedTable && (form === 'view' || form === 'dbt') && asked.from !== 'column';
  const options: CodeOptions = needsTable ? { ...asked, from: 'column', location: undefined } : asked;
  const scan = lowerScan(plan, options, profile);
  const { source } = scan;
  const sourceTable = source.from === 'column' ? textOfName(source.table.at(-1)!) : 'name' in source ? source.name : '';
  const names = fitTables(plan.tables, profile, {
    creates: form !== 'query' || (plan.split && !!profile.namesSplitTables),
    source: sourceTable?.replaceAll('`', '').split('.').at(-1),
  });

  const reading = profile.reading(scan);
  const rules = { habits: profile.casts, strict: onDrift === 'fail', knowsFiles: reading.knowsFiles };
  const maxWidth = options.tight ? profile.maxWidth : undefined;
  const queries = plan.tables.map((table) =>
    lowerTable(table, names, { ...rules, keyType: keyTypes(table, plan.shape) }, maxWidth),
  );
  const comments = plan.notes.filter(({ code }) => code.startsWith('usql-')).map(({ message }) => message);
  if (options.provisional) comments.push(PROVISIONAL);
  const caveats = [
    ...caveatIf(needsTable, 'needs-table', profile.engine, form === 'dbt' ? 'dbt model' : 'view'),
    ...generalCaveats({ plan, options, profile, scan, reading, queries }),
    ...names.caveats,
  ];
  return {
    form,
    onDrift,
    fragment,
    inline,
    scan,
    queries,
    split: plan.split,
    comments,
    caveats,
    renamed: names.renamed,
  };
}

const PROVISIONAL =
  'Written from a provisional sample: only the start of the data was read, so columns may be missing or too narrow.';

function lowerTable(table: Table, names: FittedNames, rules: ValueRules, maxWidth?: number): Query {
  const { name, parent, key, filter = [] } = table;
  const own = (column: string): string => names.column(name, column);
  const used = valuesOfTable(table).flatMap(valuesIn);
  const indexed = new Set(used.flatMap((value) => (value.kind === 'index' ? [value.scope] : [])));
  const outputOf = (column: Column): Output => {
    const value = lowerValue(column.value, rules);
    const hasExponents = column.type.kind === 'decimal' && column.numbers?.includes('exponent');
    return {
      name: own(column.name),
      type: column.type,
      value: value.kind === 'read' && hasExponents ? { ...value, hasExponents } : value,
      width: maxWidth && widthOf(column, maxWidth),
      column,
    };
  };
  const guess = `The key ${key.join(', ')} is a guess: it was unique in the sample. Name a key in the recipe to settle it.`;
  return {
    name,
    relation: names.table(name),
    meaning: table.rowMeaning,
    comments: table.keyIsGuessed ? [guess] : [],
    numbered: used.some(({ kind }) => kind === 'record-number'),
    unnests: table.expansions.map((expansion) => unnestOf(expansion, indexed)),
    filter: filter.map((condition) => lowerCondition(condition, rules)),
    outputs: table.columns.map(outputOf),
    key: key.map(own),
    parent: parent && {
      name: parent.table,
      relation: names.table(parent.table),
      columns: parent.link.map(({ column }) => own(column)),
      parentColumns: parent.link.map(({ parentColumn }) => names.column(parent.table, parentColumn)),
    },
  };
}

function unnestOf(expansion: Expansion, indexed: Set<number>): Unnest {
  const { lists } = expansion;
  const where = ({ path }: List): string => path.replace(/^\$\.?|\[\*\]$/g, '') || 'the record';
  const noun = lists[0].kind === 'map' ? 'entry of' : lists.length > 1 ? 'position in' : 'element of';
  const meaning = `One row per ${noun} ${lists.map(where).join(', ')}`;
  return { ...expansion, indexed: lists.some(({ scope }) => indexed.has(scope)), meaning };
}

/** At least twice the sample's longest, so that tomorrow's text has room. Bytes of UTF-8 are never fewer than units. */
function widthOf({ type, longest }: Column, maxWidth: number): number | undefined {
  const isScalar = type.kind === 'text' || (type.kind === 'mixed' && !type.nested);
  if (!isScalar || !longest || longest > maxWidth) return undefined;
  return Math.min(2 ** Math.ceil(Math.log2(Math.max(longest * 2, 16))), maxWidth);
}

/** A declared map's keys have a type of their own. */
function keyTypes({ expansions }: Table, record: Shape): ValueRules['keyType'] {
  const lists = new Map<number, Shape>();
  const shapeAt = ({ scope, steps }: Ref): Shape =>
    steps.reduce(shapeAfter, scope === 0 ? record : innerShapes(lists.get(scope)!)[0]);
  for (const { scope, source } of expansions.flatMap((expansion) => expansion.lists)) lists.set(scope, shapeAt(source));
  return (scope) => {
    const shape = lists.get(scope)!;
    return shape.kind === 'map' ? shape.keyType : TEXT;
  };
}
