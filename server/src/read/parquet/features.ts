import type { SchemaElement } from 'hyparquet';
import { MAX_DECIMAL_DIGITS } from '../../common/data-type';
import type { ParquetFeature } from '../file-facts';
import type { Footer } from './footer';
import { allNodes, type Leaf } from './tree';

export function featuresOf({ metadata, record, calendar }: Footer): ParquetFeature[] {
  const { schema, row_groups, created_by } = metadata;
  const nodes = allNodes(record);
  const isRebased = ({ element, scalar: { type } }: Leaf): boolean | undefined =>
    element.type === 'INT96' ? calendar.int96 : calendar.dates && (type.kind === 'date' || type.kind === 'instant');
  const annotations = schema.map((element) => element.logical_type?.type ?? element.converted_type);
  const encodings = row_groups.flatMap(({ columns }) => columns.flatMap((column) => column.meta_data?.encodings ?? []));
  const found: Record<ParquetFeature, boolean> = {
    nanoseconds: schema.some(({ logical_type: type }) => type && 'unit' in type && type.unit === 'NANOS'),
    uuid: annotations.includes('UUID'),
    float16: annotations.includes('FLOAT16'),
    interval: annotations.includes('INTERVAL'),
    'long-decimal': schema.some((element) => precisionOf(element) > MAX_DECIMAL_DIGITS),
    json: annotations.includes('JSON'),
    'byte-stream-split': encodings.includes('BYTE_STREAM_SPLIT'),
    duckdb: created_by?.startsWith('DuckDB') ?? false,
    'legacy-calendar': record.leaves.some(isRebased),
    'legacy-list': nodes.some((node) => node.kind === 'list' && node.isAmbiguous),
    variant: nodes.some((node) => node.kind === 'variant'),
    'uncounted-rows': metadata.num_rows === 0n && row_groups.some((group) => group.num_rows > 0n),
    'range-index': record.leaves.some((leaf) => typeof leaf.column !== 'number'),
  };
  return (Object.keys(found) as ParquetFeature[]).filter((feature) => found[feature]);
}

function precisionOf({ logical_type: logical, precision = 0 }: SchemaElement): number {
  return logical?.type === 'DECIMAL' ? logical.precision : precision;
}
