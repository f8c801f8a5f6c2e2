import { typeName } from '../../common/data-type';
import { keySegment } from '../../common/json-path';
import type { Plan } from '../plan';
import { valuesIn, valuesOfTable } from '../traversal';

/** Like the layout, a partition is saved among the `fields` as an optional key of the record. */
export function isPartitionEntry(path: string): boolean {
  return path.startsWith("$['#partition:");
}

/** The partitions that the tables read, by their entry in `fields`. */
export function partitionsInUse({ origin: { address }, tables }: Plan): Map<string, { name: string; type: string }> {
  const values = tables.flatMap(valuesOfTable).flatMap(valuesIn);
  const read = new Set(values.flatMap((value) => (value.kind === 'partition' ? [value.name] : [])));
  const partitions = address && 'partitions' in address ? address.partitions.filter(({ name }) => read.has(name)) : [];
  return new Map(
    partitions.map(({ name, type }) => [`$${keySegment(`#partition:${name}`)}`, { name, type: typeName(type) }]),
  );
}
