import { base64Bytes } from '../read/base64';

const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The text that Base64 holds, if it is UTF-8 without NUL, which not every engine's strings can hold. */
export function base64Text(base64: string): string | undefined {
  const bytes = base64Bytes(base64);
  try {
    return bytes && !bytes.includes(0) ? utf8.decode(bytes) : undefined;
  } catch {
    return undefined;
  }
}
