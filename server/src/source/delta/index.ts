// A Delta table at its present version: the files that its log says are live, and nothing else in its folder.
import type { Partition } from '../../common/address';
import { TEXT, type DataType } from '../../common/data-type';
import { InputError } from '../../common/errors';
import type { Note } from '../../plan/plan';
import type { StoredField } from '../../read/container';
import { base64Text } from '../../read/scalar-text';
import type { Files } from '../host';
import { DELTA_LOG } from '../lake-tables';
import { percentDecoded, type PartitionValues } from '../partitions';
import { folderName, type Source, type SourceFile } from '../source';
import type { FileAction, Protocol } from './actions';
import { deletedRows } from './deletion-vectors';
import { readSnapshot } from './log';
import { allFieldsOf, dataTypeOf, logicalName, physicalName, shapeOf, type DeltaStruct } from './schema';

const NEWEST_READER = 3;
const KNOWN_FEATURES = [
  'columnMapping',
  'deletionVectors',
  'timestampNtz',
  'typeWidening',
  'typeWidening-preview',
  'v2Checkpoint',
  'vacuumProtocolCheck',
  'variantType',
  'variantType-preview',
];

/** A partition column, and the key of its values in the log. */
type PartitionColumn = Partition & { stored: string };

export async function openDelta(files: Files, path: string): Promise<Source> {
  const { protocol, metadata, live } = await readSnapshot(files, files.join(path, DELTA_LOG));
  const schema = parseSchema(metadata.schemaString, path);
  refuseUnreadable(protocol, schema, path);
  const mode = (protocol.minReaderVersion > 1 && metadata.configuration?.['delta.columnMapping.mode']) || 'none';
  const isMapped = mode !== 'none';
  const columns = (metadata.partitionColumns ?? []).map((name): PartitionColumn => {
    const field = schema.fields.find((each) => each.name === name) ?? { name, type: 'string' };
    return { name, type: dataTypeOf(field.type) ?? TEXT, stored: isMapped ? physicalName(field) : name };
  });

  const locate = (uri: string): string => pathOf(files, path, uri);
  const nameOf = isMapped ? (stored: StoredField[]) => logicalName(schema, mode, stored) : undefined;
  const opened: SourceFile[] = [];
  for (const action of live.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
    const file = locate(action.path);
    if ((await files.kindOf(file)) !== 'file')
      throw new InputError("The Delta table's log names this file, but it is not there.", { file });
    const { deletionVector: vector } = action;
    opened.push({
      bytes: await files.open(file),
      partition: columns.length > 0 ? partitionValues(action, columns) : undefined,
      inTable: { nameOf, deletedRows: vector ? await deletedRows(files, vector, file, locate) : undefined },
    });
  }

  const partitions = columns.map(({ name, type }) => ({ name, type }));
  const features = [...new Set([...(protocol.readerFeatures ?? []), ...(isMapped ? ['columnMapping'] : [])])];
  const stored = {
    ...schema,
    fields: schema.fields.filter((field) => !columns.some(({ name }) => name === field.name)),
  };
  return {
    name: folderName(path),
    files: opened,
    address: { kind: 'delta', path, partitions, features },
    notes: zoneNotes(live, columns),
    declare: (inFiles) => shapeOf(stored, inFiles, path),
  };
}

function parseSchema(text: string, table: string): DeltaStruct {
  try {
    const schema = JSON.parse(text) as DeltaStruct;
    if (schema.type === 'struct' && allFieldsOf(schema).every(({ name }) => typeof name === 'string')) return schema;
  } catch {
    // Reported below.
  }
  throw new InputError("The schema in the Delta table's log is damaged.", { file: table });
}

function refuseUnreadable({ minReaderVersion, readerFeatures }: Protocol, schema: DeltaStruct, table: string): void {
  const isInteger = (type: string): boolean => dataTypeOf(type)?.kind === 'integer';
  const widenings = allFieldsOf(schema)
    .flatMap(({ metadata }) => metadata?.['delta.typeChanges'] ?? [])
    .filter(({ toType }) => !isInteger(toType));
  const [lacking] = [
    ...(minReaderVersion > NEWEST_READER ? [`reader version ${minReaderVersion}`] : []),
    ...(readerFeatures ?? [])
      .filter((name) => !KNOWN_FEATURES.includes(name))
      .map((name) => `the reader feature ${name}`),
    ...widenings.map(({ fromType, toType }) => `the reader feature typeWidening from ${fromType} to ${toType}`),
  ];
  if (!lacking) return;
  const reason = `This Delta table needs ${lacking}, which Flatwise lacks. Export the table to Parquet.`;
  throw new InputError(reason, { file: table });
}

function pathOf(files: Files, table: string, uri: string): string {
  if (/^file:/i.test(uri)) return percentDecoded(uri.replace(/^file:(\/\/(?=\/))?(\/(?=[a-z]:))?/i, ''));
  if (!/^[a-z][a-z\d+.-]*:\//i.test(uri))
    return uri.startsWith('/') ? percentDecoded(uri) : files.join(table, percentDecoded(uri));
  throw new InputError(`This Delta table keeps a file elsewhere, as a shallow clone does: ${uri}`, { file: table });
}

function partitionValues({ partitionValues: values }: FileAction, columns: PartitionColumn[]): PartitionValues {
  return Object.fromEntries(
    columns.map(({ name, type, stored }) => [name, values?.[stored] ? cellOf(values[stored], type) : null]),
  );
}

function cellOf(text: string, { kind }: DataType): string {
  if (kind === 'binary') return base64Text(new TextEncoder().encode(text));
  if (kind !== 'instant' && kind !== 'timestamp') return text;
  const clock = text
    .replace(' ', 'T')
    .replace(/Z$/, '')
    .replace(/(\.\d*[1-9])0+$|\.0+$/, '$1');
  return kind === 'instant' ? `${clock}Z` : clock;
}

/** Older writers leave the zone out of a partition's timestamp, and each reader then supposes its own. */
function zoneNotes(live: FileAction[], columns: PartitionColumn[]): Note[] {
  const lacksZone = ({ type, stored }: PartitionColumn): boolean =>
    type.kind === 'instant' && live.some(({ partitionValues: values }) => /\d$/.test(values?.[stored] ?? ''));
  return columns.filter(lacksZone).map(({ name }) => ({
    code: 'partition-zone',
    severity: 'info',
    message: `The log gives no time zone for the partition column ${name}, so it is read as UTC.`,
  }));
}
