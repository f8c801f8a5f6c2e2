// The caveats that follow from a profile, so that no target can forget one.
import type { Plan } from '../../plan/plan';
import { columnsUsing } from '../../plan/traversal';
import type { CodeOptions } from '../options';
import type { Profile, Reading } from '../profile';
import type { Query, Scan } from '../program';
import { caveatIf, caveatOn, namesOf, type Caveat } from './caveats';
import { caveatOnFiles, NEVER_READ, traitCaveats } from './files';

interface Situation {
  plan: Plan;
  options: CodeOptions;
  profile: Profile;
  scan: Scan;
  reading: Reading;
  queries: Query[];
}

const FORMAT_NAMES: Record<Scan['format'], string> = { json: 'JSON', parquet: 'Parquet', csv: 'CSV', avro: 'Avro' };

const ROUNDED_ON_LOAD = 'that a long number in _rescued was rounded to a double as it was loaded';

export function generalCaveats(situation: Situation): Caveat[] {
  const { plan, options, profile, scan, reading } = situation;
  const { engine, maxDepth = Infinity } = profile;
  const { tables, origin } = plan;
  const isText = scan.source.from === 'file' || scan.source.from === 'variable';
  const fromFiles = [...columnsUsing(tables, 'file-name'), ...columnsUsing(tables, 'partition')];
  return [
    ...caveatIf(!reading.formats.includes(scan.format), 'format', engine, otherFormat(engine, scan)),
    ...traitCaveats(scan.sample, engine, [...reading.unreadable, ...(isText ? NEVER_READ : [])]),
    ...caveatOnFiles('range-index', engine, scan.isJson ? [] : scan.sample.filter(hasRangeIndex)),
    ...caveatOn('record-order', engine, reading.inOrder || !scan.numbered ? [] : columnsUsing(tables, 'record-number')),
    ...caveatOn('no-file-name', engine, reading.knowsFiles ? [] : fromFiles),
    ...widthCaveats(tables, profile, options.form === 'query' ? 'query' : 'table'),
    ...caveatIf(origin.depth > maxDepth, 'too-deep', engine, `${maxDepth} levels of nesting`),
    ...caveatIf(options.form === 'dbt' && tables.length > 1 && !options.project, 'several-models', engine),
    ...caveatIf(!scan.loose && !!reading.unguarded, 'unguarded', engine, reading.unguarded),
    ...caveatIf(options.onDrift === 'rescue' && !!reading.roundsOnLoad, 'unguarded', engine, ROUNDED_ON_LOAD),
    ...idleOptions(situation).flatMap((message) => caveatIf(true, 'idle-option', engine, message)),
  ];
}

export function widthCaveats(
  tables: { name: string; columns: unknown[] }[],
  { engine, maxColumns }: Pick<Profile, 'engine' | 'maxColumns'>,
  within: 'query' | 'table',
): Caveat[] {
  const most = maxColumns?.[within] ?? Infinity;
  const tooWide = tables.filter(({ columns }) => columns.length > most);
  return caveatOn('too-many-columns', engine, namesOf(tooWide), String(most));
}

function hasRangeIndex({ features = [] }: Scan['sample'][number]): boolean {
  return features.includes('range-index');
}

function otherFormat(engine: string, { format, sample, source }: Scan): string {
  const reads = `This ${engine} code reads JSON${source.from === 'column' ? ' from a column' : ''}`;
  const remedy = sample.length ? 'Run "flatwise clean" on the data and read the result.' : 'Use a Spark target.';
  return `${reads}, not ${FORMAT_NAMES[format]}. ${remedy}`;
}

/** An option that changes nothing is never passed over in silence. */
function idleOptions({ options, profile, queries }: Situation): string[] {
  if (!options.tight || queries.some(({ outputs }) => outputs.some(({ width }) => width))) return [];
  const reason = profile.maxWidth
    ? 'no text column has a known length that fits a size'
    : `${profile.engine}'s text needs no size`;
  return [`--tight changes nothing, because ${reason}.`];
}
