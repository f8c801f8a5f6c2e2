import type { Column, Plan } from '../../plan/plan';
import { fitTables } from '../../program/names';
import type { CodeOptions, Draft } from '../target';
import { writeForm } from './forms';
import { LONGEST_SIZED, planLimits } from './limits';
import { Query } from './query';
import { recordOpener } from './records';
import { serverSource } from './server-sources';
import type { Source } from './source';
import { synapseSource } from './synapse-sources';
import { NAME_RULE } from './syntax';
import { isNumbered } from './values';

export function writeForServer(plan: Plan, options: CodeOptions): Draft {
  return write(plan, options, serverSource(plan.origin, options, plan.tables.some(isNumbered)), false);
}

export function writeForSynapse(plan: Plan, options: CodeOptions): Draft {
  return write(plan, options, synapseSource(plan.origin, options), true);
}

function write(plan: Plan, options: CodeOptions, source: Source, identity: boolean): Draft {
  const { tables } = plan;
  const names = fitTables(tables, NAME_RULE, 'T-SQL');
  const widthOf = options.tight ? tightWidth : () => undefined;
  const openRecords = recordOpener(plan, source);
  // Tables may share a rowset, so all are built before any is written.
  const queries = tables
    .map(
      (table) =>
        new Query(table, {
          openRecords,
          identity,
          typed: source.kind !== 'json',
          nameOf: ({ name }) => names.column(table.name, name),
          // A table refuses text that is too long, where the query would cut it.
          widthOf: options.form === 'create-table' ? () => undefined : widthOf,
        }),
    )
    .map(String);
  const { text, limits } = writeForm(options.form, { tables, names, queries, widthOf });
  return {
    text: source.setUp ? `${source.setUp}\n\n${text}` : text,
    limits: [...source.limits, ...names.limits, ...planLimits(plan, source, options), ...limits],
    renamed: names.renamed,
  };
}

/** Text never has more UTF-16 units than bytes of UTF-8, so the bytes fit both nvarchar and varchar. */
function tightWidth({ type, longest }: Column): number | undefined {
  const scalar = type.kind === 'text' || (type.kind === 'mixed' && !type.nested);
  return scalar && longest && longest <= LONGEST_SIZED ? longest : undefined;
}
