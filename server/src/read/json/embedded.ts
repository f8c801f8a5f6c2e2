import { base64Bytes } from '../base64';
import { Tape } from './tape';
import { ARRAY, NEEDS_MORE, OBJECT, SAW_LINE_BREAK_IN_ITEM, STRING, TOP } from './tokens';

const encoder = new TextEncoder();

/** Reads the JSON that a string holds. */
export class EmbeddedJson {
  readonly tape = new Tape();

  /** Whether the token is a string that holds one object or array in strict JSON, which is then token 0 of `tape`. */
  read(outer: Tape, token: number, inBase64 = false): boolean {
    if (outer.kind(token) !== STRING) return false;
    const bytes = inBase64 ? base64Bytes(outer.string(token)) : encoder.encode(outer.string(token));
    return bytes !== undefined && this.readBytes(bytes);
  }

  /** The same for text in UTF-8. */
  readBytes(bytes: Uint8Array): boolean {
    this.tape.reserve(bytes.length).set(bytes);
    const { outcome, items, saw } = this.tape.scanWhole(TOP);
    if (outcome !== NEEDS_MORE || items !== 1 || saw & ~SAW_LINE_BREAK_IN_ITEM) return false;
    return this.tape.kind(0) === OBJECT || this.tape.kind(0) === ARRAY;
  }
}
