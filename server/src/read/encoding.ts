import { InputError, UsageError } from '../common/errors';
import { chunksOf, concatBytes, type ByteSource, type Spool } from './source';

export interface Encoding {
  label: string;
  /** Bytes of the byte-order mark. */
  markLength: number;
}

const MARKS: [string, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** What the file marks wins over `stated`, which is for code pages. Those cannot be told apart, so none is guessed. */
export function detectEncoding(head: Uint8Array, stated?: string): Encoding {
  for (const [label, mark] of MARKS) {
    if (mark.every((byte, at) => head[at] === byte)) return { label, markLength: mark.length };
  }
  // JSON starts with an ASCII character, so the zeros around it give a wide encoding away.
  const zeros = Array.from(head.subarray(0, 4), (byte) => (byte === 0 ? '0' : 'x')).join('');
  const wide = { x000: 'utf-32le', '000x': 'utf-32be', x0x0: 'utf-16le', '0x0x': 'utf-16be', x0: 'utf-16le' }[zeros];
  return { label: wide ?? (stated === undefined ? 'utf-8' : knownLabel(stated)), markLength: 0 };
}

function knownLabel(stated: string): string {
  try {
    return new TextDecoder(stated).encoding;
  } catch {
    throw new UsageError(`Unknown encoding "${stated}". Use a name such as windows-1252, shift_jis or gbk.`);
  }
}

export async function toUtf8(source: ByteSource, label: string, spool: Spool): Promise<void> {
  const decode = decoderFor(label);
  const encoder = new TextEncoder();
  let line = 1;
  const convert = (bytes?: Uint8Array): Uint8Array => {
    let text: string;
    try {
      text = decode(bytes);
    } catch {
      const cause = bytes
        ? `holds bytes that are not ${label}, on or after this line`
        : `is cut off within a character`;
      throw new InputError(`The file ${cause}.`, { file: source.name, line });
    }
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) line++;
    return encoder.encode(text);
  };
  for await (const chunk of chunksOf(source, 1 << 18)) await spool.write(convert(chunk));
  await spool.write(convert());
}

/** Decodes a stream; called with nothing at its end. */
type Decode = (bytes?: Uint8Array) => string;

function decoderFor(label: string): Decode {
  if (label.startsWith('utf-32')) return utf32Decoder(label === 'utf-32le');
  const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
  // Always streaming also avoids a shortcut in some Node releases that reads windows-1252 as Latin-1.
  return (bytes) => (bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode());
}

function utf32Decoder(littleEndian: boolean): Decode {
  let left: Uint8Array = new Uint8Array();
  return (bytes) => {
    if (!bytes && left.length > 0) throw new RangeError('incomplete character');
    const all = concatBytes([left, bytes ?? new Uint8Array()]);
    const view = new DataView(all.buffer);
    let text = '';
    let at = 0;
    for (; at + 4 <= all.length; at += 4) text += String.fromCodePoint(view.getUint32(at, littleEndian));
    left = all.subarray(at);
    return text;
  };
}

/** Text in whichever encoding it marks, for a look at it. What cannot be decoded becomes U+FFFD. */
export function decodeLeniently(bytes: Uint8Array): string {
  const { label, markLength } = detectEncoding(bytes);
  const body = bytes.subarray(markLength);
  if (!label.startsWith('utf-32')) return new TextDecoder(label).decode(body);
  try {
    return decoderFor(label)(body);
  } catch {
    return '\ufffd';
  }
}

/** A small file as text. */
export async function readText(source: ByteSource): Promise<string> {
  return decodeLeniently(await source.read(0, source.size));
}
