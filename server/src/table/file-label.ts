import type { FileFacts } from '../read/file-facts';

/** What a row can tell of its file. */
export interface FileLabel {
  name: string;
  baseName: string;
  relativeName: string;
  partition: Map<string, string | null>;
}

/** A file that does not lie in `folder` has no folders in its relative name. */
export function labelOf({ name, partition = {} }: FileFacts, folder?: string): FileLabel {
  const stepsOf = (path: string): string[] => path.split(/[\\/]/).filter((step) => step !== '' && step !== '.');
  const steps = stepsOf(name);
  const above = folder === undefined ? undefined : stepsOf(folder);
  const baseName = steps.at(-1) ?? '';
  const isWithin = above?.every((step, nth) => step === steps[nth]);
  const relativeName = (isWithin && steps.slice(above!.length).join('/')) || baseName;
  return { name, baseName, relativeName, partition: new Map(Object.entries(partition)) };
}
