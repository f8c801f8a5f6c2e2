import { InputError } from '../../common/errors';
import { MAX_UNPACKED_BYTES, MAX_UNPACKED_RATIO } from '../../common/limits';
import { formatMebibytes } from '../../common/wording';
import type { ByteSource, Spool } from '../source';

/** Keeps a small file from filling the disk. */
export class UnpackLimit {
  private readonly most: number;
  private written = 0;

  constructor(private readonly file: ByteSource) {
    this.most = Math.max(MAX_UNPACKED_BYTES, file.size * MAX_UNPACKED_RATIO);
  }

  /** For a size that the file states, so that it is refused before any work. */
  check(size: number): void {
    if (size <= this.most) return;
    const reason = `The file unpacks to more than its limit of ${formatMebibytes(this.most)}. If that is right, unpack it first.`;
    throw new InputError(reason, { file: this.file.name });
  }

  on(spool: Pick<Spool, 'write'>): Pick<Spool, 'write'> {
    return {
      write: async (bytes) => {
        this.check((this.written += bytes.length));
        await spool.write(bytes);
      },
    };
  }
}
