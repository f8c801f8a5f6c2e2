import { fstatSync, writeFileSync } from 'node:fs';
import type { ByteSink } from '../table/rows';
import { asFileError } from './file-errors';

const DESCRIPTOR = 1;

/** Node's own stream writes to a file once, and does not notice when a full disk takes only some of the bytes. */
export const standardOutput: ByteSink = {
  async write(bytes) {
    if (!isFile()) return new Promise((resolve) => process.stdout.write(bytes, () => resolve()));
    try {
      writeFileSync(DESCRIPTOR, bytes);
    } catch (error) {
      throw asFileError(error, 'standard output');
    }
  },
};

function isFile(): boolean {
  try {
    return fstatSync(DESCRIPTOR).isFile();
  } catch {
    return false;
  }
}
