import type { InputError } from '../../common/errors';
import type { Spool } from '../source';

class Stopped extends Error {}

export type Inflater = Pick<DecompressionStream, 'readable' | 'writable'>;

/** `damage` is the error for data that does not unpack. */
export async function gunzip(
  chunks: AsyncIterable<Uint8Array>,
  spool: Pick<Spool, 'write'>,
  damage: InputError,
  stream: Inflater = new DecompressionStream('gzip'),
): Promise<void> {
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  let readFailure: unknown;
  const feeding = (async () => {
    try {
      for await (const chunk of chunks) await writer.write(chunk).catch(stopFeeding);
      await writer.close().catch(stopFeeding);
    } catch (error) {
      if (error instanceof Stopped) return;
      readFailure = error;
      await writer.abort(error);
    }
  })();
  const damaged = (): never => {
    throw readFailure ?? damage;
  };
  try {
    for (let next; !(next = await reader.read().catch(damaged)).done;) await spool.write(next.value as Uint8Array);
  } finally {
    await reader.cancel().catch(() => undefined);
    void feeding.catch(() => undefined);
  }
}

/** The reading side reports why the stream failed. */
function stopFeeding(): never {
  throw new Stopped();
}
