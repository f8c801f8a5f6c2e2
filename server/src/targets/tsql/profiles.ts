import type { Trait } from '../../program/caveats/files';
import type { Profile, Reading } from '../../program/profile';
import { holdingOf } from './source';
import { LONGEST_SIZED, NAME_RULE } from './syntax';

/** OPENJSON takes the first of duplicate keys, and keeps half a surrogate pair. */
const UNREADABLE_RECORDS: Trait[] = ['duplicate-keys', 'non-finite', 'lone-surrogate'];
const UNREADABLE_TEXT: Trait[] = [
  ...UNREADABLE_RECORDS,
  'comments',
  'trailing-commas',
  'separators',
  'concatenated',
  'zstd',
];

/** OPENJSON reads a value of another JSON type as NULL or 0, and its types round and guess as CAST does. */
const LAX: Pick<Reading, 'unchecked' | 'recast'> = {
  unchecked: ['object', 'array', 'scalar', 'integer', 'number', 'boolean'],
  recast: ['decimal', 'date', 'timestamp', 'instant'],
};

export const serverProfile: Profile = {
  engine: 'SQL Server',
  names: NAME_RULE,
  maxColumns: { query: 4096, table: 1024 },
  maxDepth: 128,
  maxWidth: LONGEST_SIZED,
  casts: { keepsNanoseconds: true, unbounded: [] },
  viewsNeedTable: true,
  schemaExample: 'dbo',
  reading: ({ source: { from }, sample }) => ({
    formats: ['json'],
    ...LAX,
    unreadable: from === 'column' ? UNREADABLE_RECORDS : UNREADABLE_TEXT,
    inOrder: from !== 'column',
    knowsFiles: from === 'file' || (from === 'variable' && sample.length === 1),
  }),
};

export const synapseProfile: Profile = {
  ...serverProfile,
  engine: 'Synapse',
  viewsNeedTable: false,
  reading({ source, sample, format }) {
    if (source.from === 'cosmos') return { formats: [format], unreadable: [], inOrder: false, knowsFiles: false };
    const inOrder = format === 'json' && sample.length === 1 && holdingOf(sample) !== 'line';
    // With only a schema, the columns of a CSV file have no known places.
    const formats: Reading['formats'] = sample.length ? ['json', 'parquet', 'csv'] : ['json', 'parquet'];
    return { formats, ...LAX, unreadable: UNREADABLE_TEXT, inOrder, knowsFiles: true };
  },
};

export const fabricProfile: Profile = {
  ...synapseProfile,
  engine: 'Fabric',
  // A constraint's name adds to its table's.
  names: {
    ...NAME_RULE,
    tables: { maxLength: 125, legalize: (name) => NAME_RULE.tables!.legalize!(name).replace(/[/\\]|\.$/g, '_') },
  },
  reading(scan) {
    const { from } = scan.source;
    if (from === 'column') return serverProfile.reading(scan);
    if (from === 'cosmos') return { ...LAX, formats: [scan.format], unreadable: [], inOrder: false, knowsFiles: false };
    const unreadable: Trait[] = [...UNREADABLE_TEXT, 'gzip', 'encoding', 'byte-order-mark'];
    return { ...synapseProfile.reading(scan), unreadable };
  },
};
