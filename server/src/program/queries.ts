import { JSON_TEXT, TEXT } from '../common/data-type';
import type { Column, Expansion, List, Plan, Table } from '../plan/plan';
import { valuesIn, valuesOfTable } from '../plan/traversal';
import { strictCast } from './casts';
import { inspectingQueries } from './drift/check';
import { Visitor } from './drift/expectations';
import { formGuards, premiseGuards } from './drift/guards';
import { inspectionsOf, type Inspected } from './drift/inspection';
import { looseRead, looseText } from './drift/loose';
import type { Expression, Inspection } from './expression';
import { withKeptColumns } from './kept-columns';
import { aliasMaker, type FittedNames } from './names';
import type { CodeOptions } from './options';
import type { Profile, Reading } from './profile';
import type { Output, Query, Scan, Unnest } from './program';
import { lowerCondition, lowerValue, type Read, type ValueRules } from './values';

export interface Setting {
  options: CodeOptions;
  profile: Profile;
  scan: Scan;
  reading: Reading;
  names: FittedNames;
}

/** A query for each table, or for the drift check one for each level of the data. */
export function lowerQueries(plan: Plan, setting: Setting): Query[] {
  const { options, scan } = setting;
  const tables = plan.tables.map((table): Inspected => {
    const visitor = new Visitor(table, plan.shape, scan.isJson);
    return {
      table,
      visitor,
      rules: rulesFor(table, visitor, setting),
      refusesStrings: setting.reading.refusesStrings ?? [],
    };
  });
  const queries = tables.map((table) => lowerTable(table, setting));
  if (options.form === 'drift-check') return inspectingQueries(queries, inspectionsOf(plan, tables, false));
  if (options.onDrift === 'rescue') {
    const inspections = inspectionsOf(plan, tables, true);
    queries.forEach((query) => query.outputs.push(rescued(query, queries, inspections)));
  }
  return withKeptColumns(queries, scan.kept, { asText: options.form === 'create-table', split: plan.split });
}

function rulesFor({ columns, expansions }: Table, visitor: Visitor, { profile, scan, reading }: Setting): ValueRules {
  const columnsByValue = new Map(columns.map((column) => [JSON.stringify(column.value), column]));
  const lists = expansions.flatMap((expansion) => expansion.lists);
  const plainText = ({ ref, type }: Read): Expression => ({ kind: 'read-text', ref, type });
  return {
    habits: profile.casts,
    strict: !scan.loose,
    knowsFiles: reading.knowsFiles,
    keyType(scope) {
      const { shape } = visitor.at(lists.find((list) => list.scope === scope)!.source);
      return shape.kind === 'map' ? shape.keyType : TEXT;
    },
    read(value) {
      if (!visitor.at(value.ref).isJson) return value;
      const column = columnsByValue.get(JSON.stringify(value));
      if (scan.loose) return looseRead(value, column, profile.casts);
      if (value.type.kind === 'decimal' && column?.numbers?.includes('exponent'))
        return { ...value, hasExponents: true };
      return reading.recast?.includes(value.type.kind) ? strictCast(plainText(value), value.type, value.type) : value;
    },
    readText: (value, isParsed) =>
      scan.loose && visitor.at(value.ref).isJson ? looseText(value, isParsed) : plainText(value),
  };
}

function lowerTable({ table, visitor, rules }: Inspected, { names, scan, reading, options, profile }: Setting): Query {
  const { name, parent, key, filter = [] } = table;
  const own = (column: string): string => names.column(name, column);
  const used = valuesOfTable(table).flatMap(valuesIn);
  const indexed = new Set(used.flatMap((value) => (value.kind === 'index' ? [value.scope] : [])));
  const maxWidth = options.tight ? profile.maxWidth : undefined;
  const outputOf = (column: Column): Output => {
    const width = maxWidth && widthOf(column, maxWidth);
    return { name: own(column.name), type: column.type, value: lowerValue(column.value, rules), width, column };
  };
  const guess = `The key ${key.join(', ')} is a guess: it was unique in the sample. Name a key in the recipe to settle it.`;
  return {
    name,
    relation: names.table(name),
    meaning: table.rowMeaning,
    comments: table.keyIsGuessed ? [guess] : [],
    numbered: used.some(({ kind }) => kind === 'record-number'),
    unnests: table.expansions.map((expansion) => unnestOf(expansion, indexed)),
    guards: [...formGuards(scan.loose ? [] : visitor.all(), reading.unchecked ?? []), ...premiseGuards(table.premises)],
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

/** Each table rescues what lies in its own rows, and leaves the rest to its parent. */
function rescued(query: Query, queries: Query[], inspections: Map<string, Inspection>): Output {
  const pathsOf = ({ unnests }: Query): string[] => [
    '$',
    ...unnests.flatMap(({ lists }) => lists.map(({ path }) => path)),
  ];
  const parent = queries.find(({ name }) => name === query.parent?.name);
  const own = pathsOf(query).flatMap((path) =>
    parent && pathsOf(parent).includes(path) ? [] : (inspections.get(path) ?? []),
  );
  const inspection = { checks: own.flatMap(({ checks }) => checks), objects: own.flatMap(({ objects }) => objects) };
  const name = aliasMaker(
    query.outputs.map((output) => output.name),
    () => false,
  )('_rescued');
  const column: Column = { id: '$#rescued', name, type: JSON_TEXT, value: { kind: 'record-number' } };
  const isEmpty = inspection.checks.length + inspection.objects.length === 0;
  return {
    name,
    type: JSON_TEXT,
    value: isEmpty ? { kind: 'literal', text: null, type: JSON_TEXT } : { kind: 'rescued', inspection },
    column,
  };
}
