import { aliasMaker } from '../../program/names';
import { textOfName, type Program } from '../../program/program';
import type { Draft, Target } from '../target';
import { asDbtModel } from '../text/jinja';
import { dbtRef, dotted } from '../text/names';
import { createAndFill, headingOf } from '../text/statements';
import type { Dialect, Syntax } from './dialect';
import { writeNest, type NestSyntax } from './nest';
import { countProblems, textOf, writeQuery } from './query';

/** The target that flattens in a dialect, in every form, and nests if it can. */
export function sqlTarget<Handle>(dialect: Dialect<Handle>, group: string, nesting?: NestSyntax): Target {
  const { id, support, profile, sources, typeName } = dialect;
  const write = (program: Program): Draft => writeScript(dialect, program);
  return {
    ...{ id, title: profile.engine, group, support, language: 'sql', profile },
    flatten: { sources, forms: ['query', 'view', 'create-table', 'dbt', 'drift-check'], typeName, write },
    nest: nesting && { sources: ['table'], destinations: ['json'], write: (program) => writeNest(nesting, program) },
  };
}

function writeScript<Handle>(dialect: Dialect<Handle>, program: Program): Draft {
  const { form, queries, scan, dbt } = program;
  const recordsName = nameForRecords(dialect, program);
  const records = dialect.scan(program, dbt?.base ? dbtRef(dbt.base) : recordsName);
  const caveats = dialect.caveats(program);
  const isStored = records.isStored && queries.length > 1 && !dbt && form !== 'drift-check';
  const prelude = records.query && !isStored && !dbt?.base ? [{ name: recordsName, query: records.query }] : [];
  const newAliases = (): ((wish: string) => string) => aliasMaker([recordsName, ...records.taken], dialect.isReserved);
  const draft = (text: string, selects: string[]): Draft => {
    return { text, caveats, dbt: dbt && { base: records.query, selects, identifier: dialect.identifier } };
  };
  if (form === 'drift-check') {
    const context = { dialect, records, alias: newAliases() };
    const levels = queries.map((query) => writeQuery(query, context));
    const select = textOf(countProblems(levels, dialect.identifier('count')), prelude);
    return draft(`${select};`, [select]);
  }

  const selects = queries.map((query) => textOf(writeQuery(query, { dialect, records, alias: newAliases() }), prelude));
  // Where a table's name needs its schema, a new one goes beside the source.
  const schema = dialect.profile.schemaExample && scan.source.from === 'column' ? scan.source.table.slice(0, -1) : [];
  const relation = (name: string): string => dotted(dialect, [...schema, { text: name, quoted: true }]);

  const statements = queries.map((query, nth) => {
    const [heading, select] = [headingOf(query), selects[nth]];
    if (form === 'dbt') return `${heading}\n${asDbtModel(select)}`;
    if (form === 'view') return `${heading}\nCREATE VIEW ${relation(query.relation)} AS\n${select};`;
    if (form !== 'create-table') return `${heading}\n${select};`;
    const types = query.outputs.map(({ type }) => dialect.typeName(type));
    return `${heading}\n${createAndFill(query, types, select, { ...dialect, relation })}`;
  });
  if (isStored) {
    const kind = form === 'view' ? 'VIEW' : 'OR REPLACE TEMP TABLE';
    statements.unshift(`CREATE ${kind} ${recordsName} AS\n${records.query};`);
  }
  return draft(statements.join('\n\n'), selects);
}

/** It must hide no table, and no key either: `records.id` would be read as the table's own `id`. */
function nameForRecords(syntax: Syntax, { queries, split, scan, form }: Program): string {
  const { source, columns, objectKeys } = scan;
  const taken = [
    ...(split ? queries.map(({ relation }) => relation) : []),
    ...columns.map(({ key }) => key),
    ...objectKeys.flat(),
    ...(source.from === 'column' ? [...source.table, source.column].map(textOfName) : []),
  ];
  // A view of the records outlives the script, so it is named after them.
  const own = form === 'view' && split ? `${queries[0].name.replace(/\W/g, '_')}_records` : 'records';
  const wish = taken.some((name) => name.toLowerCase() === own) ? `all_${own}` : own;
  return aliasMaker(taken, syntax.isReserved)(wish);
}
