// A writer may move parts of a VARIANT into typed columns, as parquet-format's VariantShredding.md gives it.
import type { ByteBuffer } from '../values/byte-buffer';
import { NONE } from '../values/values';
import type { Block } from './block';
import { damaged } from './errors';
import type { JsonWriter } from './json-writer';
import type { Leaf, Node, Variant } from './tree';
import { variantKeys, VariantValue, writeObject, type Member } from './variant';

/** A group of `value` and `typed_value`. */
interface Shredded {
  /** False for a key that an object lacks. */
  isPresent(slot: number): boolean;
  write(slot: number, keys: string[], out: ByteBuffer): void;
}

export function variantWriter(block: Block, { stored }: Variant, leafWriter: (leaf: Leaf) => JsonWriter): JsonWriter {
  const bytesOf = (node: Node | undefined): ((slot: number) => Uint8Array | undefined) => {
    if (node?.kind !== 'leaf') return () => undefined;
    const { values, index } = block.vectorOf(node);
    const { bytes, starts, ends } = values.stored!.spans;
    return (slot) => (index[slot] === NONE ? undefined : bytes.subarray(starts[index[slot]], ends[index[slot]]));
  };

  const shredded = (group: Node): Shredded => {
    if (group.kind !== 'struct') throw damaged(block.file, 'a VARIANT', new Error('its columns are misplaced'));
    const valueAt = bytesOf(group.fields.get('value'));
    const typed = group.fields.get('typed_value');
    const nulls = typed && block.nullsOf(typed);
    const writeTyped = typed && typedWriter(typed, valueAt);
    return {
      isPresent: (slot) => nulls?.[slot] === 0 || valueAt(slot) !== undefined,
      write(slot, keys, out) {
        if (nulls?.[slot] === 0) return writeTyped!(slot, keys, out);
        const value = valueAt(slot);
        return value ? new VariantValue(value, keys).write(out) : out.text('null');
      },
    };
  };

  const typedWriter = (node: Node, restAt: (slot: number) => Uint8Array | undefined): Shredded['write'] => {
    if (node.kind === 'leaf') {
      const write = leafWriter(node);
      return (slot, _, out) => write(slot, out);
    }
    if (node.kind === 'list') {
      const [offsets, element] = [block.offsetsOf(node), shredded(node.element)];
      return (slot, keys, out) => {
        out.text('[');
        for (let nth = offsets[slot]; nth < offsets[slot + 1]; nth++) {
          if (nth > offsets[slot]) out.text(',');
          element.write(nth, keys, out);
        }
        out.text(']');
      };
    }
    const { fields } = node.kind === 'struct' ? node : node.stored;
    const parts = [...fields].map(([key, field]) => ({ key, part: shredded(field) }));
    return (slot, keys, out) => {
      const rest = restAt(slot);
      const members = rest ? new VariantValue(rest, keys).members().filter(([key]) => !fields.has(key)) : [];
      for (const { key, part } of parts) {
        if (part.isPresent(slot)) members.push([key, (into) => part.write(slot, keys, into)]);
      }
      // An object that is stored whole has its keys in order too.
      writeObject(members.sort(byKey), out);
    };
  };

  const whole = shredded(stored);
  const metadata = stored.fields.get('metadata');
  const metadataAt = bytesOf(metadata);
  const picks = metadata?.kind === 'leaf' ? block.vectorOf(metadata).index : undefined;
  // Rows that follow each other often share their metadata, through the column's dictionary.
  let last = { pick: NONE, keys: new Array<string>() };
  return (slot, out) => {
    try {
      const pick = picks?.[slot] ?? NONE;
      if (pick !== last.pick) last = { pick, keys: pick === NONE ? [] : variantKeys(metadataAt(slot)!) };
      whole.write(slot, last.keys, out);
    } catch (error) {
      throw damaged(block.file, 'a VARIANT', error);
    }
  };
}

const byKey = ([a]: Member, [b]: Member): number => (a < b ? -1 : 1);
