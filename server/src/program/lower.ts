import { UsageError } from '../common/errors';
import type { Plan, Table } from '../plan/plan';
import { testedValues } from '../plan/traversal';
import { caveatIf } from './caveats/caveats';
import { generalCaveats } from './caveats/general';
import { aliasMaker, fitTables } from './names';
import type { CodeOptions } from './options';
import type { Profile } from './profile';
import { textOfName, type Program, type Scan } from './program';
import { lowerQueries } from './queries';
import { lowerScan } from './scan';

/** Decides, once for all targets, everything that the code for a plan must do. */
export function lower(plan: Plan, asked: CodeOptions, profile: Profile): Program {
  const { form, fragment, inline, project = false } = asked;
  const isDbt = form === 'dbt' || project;
  const needsTable = !!profile.viewsNeedTable && (form === 'view' || isDbt) && asked.from !== 'column';
  const options: CodeOptions = needsTable ? { ...asked, from: 'column', location: undefined } : asked;
  const scan = lowerScan(plan, options, profile);
  const names = fitTables(plan.tables, project ? forModels(profile) : profile, {
    creates: form !== 'drift-check' && (form !== 'query' || (plan.split && !!profile.namesSplitTables)),
    source: sourceTable(scan),
  });
  const setting = { options, profile, scan, reading: profile.reading(scan), names };
  const queries = lowerQueries(plan, setting);
  if (queries.length === 0) {
    throw new UsageError(
      'There is nothing for a drift check to find: the source has types of its own, and nothing is cast.',
    );
  }

  const relations = queries.map(({ relation }) => relation);
  const base =
    project && form === 'dbt'
      ? aliasMaker(relations, () => false)(`${relations[0].replace(/_flat$/, '')}_base`)
      : undefined;
  return {
    ...{ form, fragment, inline, scan, queries, split: plan.split && form !== 'drift-check' },
    dbt: isDbt ? { base } : undefined,
    comments: [
      ...plan.notes.filter(({ code }) => code.startsWith('usql-')).map(({ message }) => message),
      ...(options.provisional ? [PROVISIONAL] : []),
      ...(scan.isJson && form !== 'function'
        ? [ON_DRIFT[form === 'drift-check' ? form : (options.onDrift ?? 'fail')]]
        : []),
    ],
    caveats: [
      ...caveatIf(needsTable, 'needs-table', profile.engine, isDbt ? 'dbt model' : 'view'),
      ...generalCaveats({ plan, queries, ...setting }),
      ...names.caveats,
    ],
    renamed: names.renamed,
    filtered: plan.tables.flatMap(filteredColumns),
  };
}

const PROVISIONAL =
  'Written from a provisional sample: only the start of the data was read, so columns may be missing or too narrow.';

const ON_DRIFT = {
  fail: "A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a double's. --form drift-check finds both.",
  null: 'A value that no longer fits its column becomes NULL, and new keys are left out. --form drift-check counts both.',
  rescue: 'A value that no longer fits its column becomes NULL. _rescued keeps it, and every new key, by its path.',
  'drift-check': 'Counts all that the flattening would lose or refuse. There are no rows when the data fits.',
};

function filteredColumns({ columns, filter = [] }: Table): string[] {
  const tested = new Set(filter.flatMap(testedValues).map((value) => JSON.stringify(value)));
  return tested.size ? columns.filter(({ value }) => tested.has(JSON.stringify(value))).map(({ name }) => name) : [];
}

function sourceTable({ source }: Scan): string | undefined {
  if (source.from === 'column') return textOfName(source.table.at(-1)!);
  return source.from === 'dataframe' ? source.name?.replaceAll('`', '').split('.').at(-1) : undefined;
}

/** A model's name is also that of a file, and dbt adds endings to it while it builds. */
function forModels(profile: Profile): Profile {
  const legalize = (name: string): string => name.replace(/[^A-Za-z0-9_]/gu, '_').replace(/^(?=\d)/, '_');
  return { ...profile, names: { ...profile.names, tables: { maxLength: 40, unit: 'bytes', legalize } } };
}
