import { UsageError } from '../common/errors';
import type { DocumentPart, NestPlan, NestTable } from '../plan/nest/nest-plan';
import { caveatIf, type Caveat } from './caveats/caveats';
import { widthCaveats } from './caveats/general';
import { lowerCosmos, type CosmosDestination } from './cosmos';
import { fitTables, type FittedNames } from './names';
import type { NestOptions } from './options';
import type { Profile } from './profile';

/** All that a target spells to build documents from tables. */
export interface NestProgram extends Pick<NestOptions, 'from' | 'location' | 'cleanUp'> {
  /** For Cosmos DB, its row has no `id`: that is the destination's. */
  root: NestTable;
  /** The root and all below it, parents first. */
  tables: NestTable[];
  /** The names that the code which splits gives the tables and their columns. */
  names: FittedNames;
  cosmos?: CosmosDestination;
  caveats: Caveat[];
}

export function lowerNest(plan: NestPlan, options: NestOptions, profile: Profile, stages: boolean): NestProgram {
  const { from, to, location, cleanUp = false } = options;
  const tables = [plan.root, ...partsWithin(plan.root.row).flatMap((part) => ('table' in part ? [part.table] : []))];
  const names = fitTables(tables, profile, { creates: false });
  const idle = '--clean-up changes nothing, because this code stages nothing.';
  const caveats = [
    ...names.caveats,
    ...widthCaveats(tables, profile, 'table'),
    ...caveatIf(cleanUp && !stages, 'idle-option', profile.engine, idle),
  ];
  const program = { from, location, cleanUp, root: plan.root, tables, names, caveats };
  if (to !== 'cosmos') return program;

  const { row } = plan.root;
  if (row.kind !== 'object') throw new UsageError('A Cosmos DB document must be an object with fixed keys.');
  const cosmos = lowerCosmos(plan, row, tables);
  const root = { ...plan.root, row: { ...row, fields: row.fields.filter(({ key }) => key !== 'id') } };
  return { ...program, root, tables: [root, ...tables.slice(1)], cosmos, caveats: [...caveats, ...cosmos.caveats] };
}

/** The part and all below it, parents first. */
export function partsWithin(part: DocumentPart, found: DocumentPart[] = []): DocumentPart[] {
  found.push(part);
  if (part.kind === 'object') for (const field of part.fields) partsWithin(field.part, found);
  else if (part.kind !== 'column') partsWithin(part.table.row, found);
  return found;
}
