// What the language server still calls in place of the facade.
import { statSync } from 'node:fs';
import { UsageError } from '../common/errors';
import type { ByteSource } from '../read/source';
import { findSource } from '../source/find';
import { nodeFiles } from './files';

export { writeAllAtomically } from './output';

export async function openInputs(paths: string[], onIgnored?: (path: string) => void): Promise<ByteSource[]> {
  const { files, notes } = await findSource(nodeFiles, paths);
  for (const { message } of notes) onIgnored?.(message.replace(/.*such as |\.$/g, ''));
  return files.map(({ bytes }) => bytes);
}

export function refuseToReplace(inputs: { name: string }[], outputs: string[]): void {
  const inode = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.ino;
  const path = outputs.find((output) => inode(output) && inputs.some(({ name }) => inode(name) === inode(output)));
  if (path !== undefined) throw new UsageError(`${path} is being read. Write to another file.`);
}
