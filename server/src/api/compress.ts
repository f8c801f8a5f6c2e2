import { UsageError } from '../common/errors';
import type { Output } from '../source/host';
import type { ByteSink } from '../table/rows';

const GZIP = /\.gz$/i;
const UNWRITTEN = /\.(zst|zip|bz2|xz)$/i;

export function withoutCompression(path: string): string {
  return path.replace(GZIP, '');
}

/** The same output, compressed as its name says. */
export function compressedAs<T>({ path, write }: Output<T>): Output<T> {
  if (UNWRITTEN.test(path)) throw new UsageError(`Cannot compress ${path} as its name says. End the name with .gz.`);
  return { path, write: GZIP.test(path) ? (sink) => gzipped(sink, write) : write };
}

async function gzipped<T>(sink: ByteSink, write: Output<T>['write']): Promise<T> {
  const { readable, writable } = new CompressionStream('gzip');
  const writer = writable.getWriter();
  const draining = readable.pipeTo(new WritableStream({ write: (bytes: Uint8Array) => sink.write(bytes) }));
  const feeding = (async () => {
    try {
      // The stream may hold on to bytes that the writer reuses.
      const result = await write({ write: (bytes) => writer.write(new Uint8Array(bytes)) });
      await writer.close();
      return result;
    } catch (error) {
      await writer.abort(error).catch(() => undefined);
      throw error;
    }
  })();
  const [drained] = await Promise.allSettled([draining, feeding]);
  // When the file could not be written, that is the cause of both failures.
  if (drained.status === 'rejected' && (drained.reason as Error)?.name !== 'AbortError') throw drained.reason;
  return feeding;
}
