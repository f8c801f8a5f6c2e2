import { TEXT, type DataType } from '../../common/data-type';
import { keySegment } from '../../common/json-path';
import type { Context } from '../context';
import type { Value } from '../plan';

/** A column that comes from a record's file, not from the record. `value` is text, of which `type` holds every one. */
export interface FileColumn {
  id: string;
  name: string;
  value: Value;
  type: DataType;
  longest?: number;
}

export function fileNameColumn({ choices }: Context): FileColumn {
  return choices.filePath
    ? { id: '$#file', name: 'file_path', value: { kind: 'file-name', relative: true }, type: TEXT }
    : { id: '$#file', name: 'file_name', value: { kind: 'file-name' }, type: TEXT };
}

/** A partition has the path that it would have as a key of the record, unless the record has that key itself. */
export function partitionColumns({ origin, fields }: Context): FileColumn[] {
  const { address, files } = origin;
  const utf8 = new TextEncoder();
  return (address && 'partitions' in address ? address.partitions : []).map(({ name, type }) => {
    const path = `$${keySegment(name)}`;
    const longest = files.reduce((most, file) => Math.max(most, utf8.encode(file.partition?.[name] ?? '').length), 0);
    const id = fields.get(path) ? `$#partition:${name}` : path;
    return { id, name, value: { kind: 'partition', name }, type, longest: longest || undefined };
  });
}
