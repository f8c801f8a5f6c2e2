import { closeSync, openSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bytesSource, concatBytes, type Spool } from '../read/source';
import { asFileError } from './file-errors';
import { fileSource } from './file-source';

const MEMORY_BYTES = 32 * 1024 * 1024;
/** Smaller spools share a file, since a folder of thousands of compressed files would use up the descriptors. */
const OWN_FILE_BYTES = 4 * 1024 * 1024;
const SHARED_FILE_BYTES = 256 * 1024 * 1024;

let inMemory = 0;
let shared: TemporaryFile | undefined;

/** Holds bytes in memory while all spools together are small, and in a temporary file after that. */
export function newSpool(name: string): Spool {
  let parts: Uint8Array[] = [];
  let held = 0;
  let size = 0;
  let file: TemporaryFile | undefined;
  const release = (): void => {
    inMemory -= held;
    held = 0;
    parts = [];
  };
  const moveTo = (target: TemporaryFile): void => {
    for (const part of parts) target.append(part);
    release();
  };
  return {
    async write(bytes) {
      parts.push(bytes);
      size += bytes.length;
      held += bytes.length;
      inMemory += bytes.length;
      if (file || (inMemory > MEMORY_BYTES && size > OWN_FILE_BYTES)) moveTo((file ??= new TemporaryFile().use()));
    },
    async finish() {
      if (!file && inMemory > MEMORY_BYTES) {
        if (!shared?.hasRoom) shared = new TemporaryFile();
        moveTo((file = shared.use()));
      }
      if (file) return fileSource(name, file.descriptor, size, file.size - size);
      const source = bytesSource(name, concatBytes(parts));
      parts = [];
      return source;
    },
    async close() {
      release();
      file?.leave();
      file = undefined;
    },
  };
}

/** Its name goes at once, so that it is gone however the process ends. */
class TemporaryFile {
  readonly descriptor: number;
  size = 0;
  private users = 0;
  private isSound = true;

  constructor() {
    const path = join(tmpdir(), `flatwise-${crypto.randomUUID()}`);
    try {
      this.descriptor = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
    } catch (error) {
      throw asFileError(error, tmpdir());
    }
  }

  get hasRoom(): boolean {
    return this.isSound && this.users > 0 && this.size < SHARED_FILE_BYTES;
  }

  use(): this {
    this.users++;
    return this;
  }

  leave(): void {
    if (--this.users === 0) closeSync(this.descriptor);
  }

  append(bytes: Uint8Array): void {
    try {
      writeFileSync(this.descriptor, bytes);
      this.size += bytes.length;
    } catch (error) {
      // Some of the bytes may have been written, so the size is no longer known.
      this.isSound = false;
      throw asFileError(error, tmpdir());
    }
  }
}
