/** Bytes that can be read at any offset. All that the stages know of files. */
export interface ByteSource {
  /** The path or name that messages and generated code use. */
  readonly name: string;
  readonly size: number;
  /**
   * Reads up to `length` bytes; fewer only at the end. The result may lie in `into` when that is given,
   * and must not be changed.
   */
  read(offset: number, length: number, into?: Uint8Array): Promise<Uint8Array>;
  /** Lets another thread read the same bytes; only the host knows what it holds. */
  readonly handle?: SharedHandle;
  close?(): Promise<void>;
}

export interface SharedHandle {
  file: unknown;
  /** Where the source's first byte lies in that file. */
  start: number;
}

/** What another thread needs to open the same source. */
export type SharedSource = Pick<ByteSource, 'name' | 'size' | 'handle'>;

export function shared({ name, size, handle }: ByteSource): SharedSource {
  return { name, size, handle };
}

/** Holds bytes that had to be unpacked or re-encoded before they could be read. */
export interface Spool {
  /** Keeps `bytes`, which the caller must not reuse. */
  write(bytes: Uint8Array): Promise<void>;
  finish(): Promise<ByteSource>;
  /** Frees the bytes, finished or not. */
  close?(): Promise<void>;
}

export function bytesSource(name: string, bytes: Uint8Array): ByteSource {
  return { name, size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
}

export function textSource(name: string, text: string): ByteSource {
  return bytesSource(name, new TextEncoder().encode(text));
}

/** The same source without its first `count` bytes, and with no more than `size`. */
export function skipBytes(source: ByteSource, count: number, size = source.size - count): ByteSource {
  return {
    name: source.name,
    size,
    read: (offset, length, into) => source.read(offset + count, Math.max(0, Math.min(length, size - offset)), into),
    handle: source.handle && { file: source.handle.file, start: source.handle.start + count },
  };
}

export async function* chunksOf(source: ByteSource, size: number): AsyncGenerator<Uint8Array> {
  for (let offset = 0; offset < source.size; offset += size) yield await source.read(offset, size);
}

export function concatBytes(parts: Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function memorySpool(name: string): Spool {
  const parts: Uint8Array[] = [];
  return {
    write: async (bytes) => void parts.push(bytes),
    finish: async () => bytesSource(name, concatBytes(parts)),
  };
}

/** Exactly these bytes, to read numbers from. Throws `cutOff` when the source ends first. */
export async function viewOf(source: ByteSource, offset: number, length: number, cutOff: Error): Promise<DataView> {
  if (!(offset >= 0 && length >= 0 && offset + length <= source.size)) throw cutOff;
  const bytes = await source.read(offset, length);
  return new DataView(bytes.buffer, bytes.byteOffset, length);
}

export function bytesOf({ buffer, byteOffset, byteLength }: DataView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
