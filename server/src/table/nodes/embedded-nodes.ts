import { base64Bytes } from '../../read/base64';
import { EmbeddedJson } from '../../read/json/embedded';
import { Tape } from '../../read/json/tape';
import { NEEDS_MORE, TOP } from '../../read/json/tokens';
import { ByteBuffer } from '../../read/values/byte-buffer';
import { NONE, type Values, type Vector } from '../../read/values/values';
import { JsonNodes } from './json-nodes';

const LINE_FEED = 10;

/** Puts JSON values on a tape of their own. `write` adds the value for a place in `picks`, or returns false. */
export function nodesOfText(
  picks: Int32Array,
  mayRepeatKeys: boolean,
  write: (pick: number, out: ByteBuffer) => boolean,
): JsonNodes | undefined {
  const out = new ByteBuffer();
  const items = new Map([[NONE, NONE]]);
  let count = 0;
  const itemOf = picks.map((pick) => {
    if (!items.has(pick)) {
      items.set(pick, write(pick, out) ? count++ : NONE);
      out.byte(LINE_FEED);
    }
    return items.get(pick)!;
  });
  const tape = new Tape();
  tape.reserve(out.length).set(out.written());
  if (tape.scanWhole(TOP).outcome !== NEEDS_MORE) return undefined;
  return JsonNodes.itemsOf(tape, count, mayRepeatKeys).take(itemOf);
}

/** The JSON that strings hold, as text or as Base64. */
export function embeddedNodes({ values, index }: Vector, inBase64: boolean, mayRepeatKeys: boolean): JsonNodes {
  const json = new EmbeddedJson();
  return nodesOfText(index, mayRepeatKeys, (nth, out) => {
    const bytes = contentOf(values, nth, inBase64);
    if (!bytes || !json.readBytes(bytes)) return false;
    out.append(bytes);
    return true;
  })!;
}

function contentOf(values: Values, nth: number, inBase64: boolean): Uint8Array | undefined {
  const isBinary = values.stored?.scalar?.type.kind === 'binary';
  if (inBase64 && !isBinary) return base64Bytes(values.cell(nth));
  const { bytes, starts, ends } = inBase64 ? values.stored!.spans : values.texts();
  return bytes.subarray(starts[nth], ends[nth]);
}
