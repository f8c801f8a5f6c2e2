import { isNumeric } from '../../common/data-type';
import type { ByteBuffer } from '../values/byte-buffer';
import { writeJsonString } from '../values/json-string';
import { NONE } from '../values/values';
import type { Block } from './block';
import type { Leaf, List, Node, Struct } from './tree';
import { variantWriter } from './variant-shredding';

/** Writes the JSON of one of a node's slots. */
export type JsonWriter = (slot: number, out: ByteBuffer) => void;

const COMMA = 0x2c;

export function jsonWriter(block: Block, node: Node): JsonWriter {
  switch (node.kind) {
    case 'leaf':
      return leafWriter(block, node, node.scalar.type.kind === 'boolean' || isNumeric(node.scalar.type));
    case 'struct':
      return orNull(block, node, structWriter(block, node));
    case 'list':
      return orNull(block, node, listWriter(block, node));
    case 'variant':
      return orNull(
        block,
        node,
        variantWriter(block, node, (leaf) => jsonWriter(block, leaf)),
      );
  }
}

function orNull(block: Block, node: Node, write: JsonWriter): JsonWriter {
  const nulls = block.nullsOf(node);
  return (slot, out) => (nulls[slot] ? out.text('null') : write(slot, out));
}

function leafWriter(block: Block, leaf: Leaf, isBare: boolean, asNull = 'null'): JsonWriter {
  const { values, index } = block.vectorOf(leaf);
  const texts = values.texts();
  return (slot, out) => {
    const nth = index[slot];
    if (nth === NONE) out.text(asNull);
    else if (isBare) out.copy(texts, texts.starts[nth], texts.ends[nth]);
    else writeJsonString(texts, texts.starts[nth], texts.ends[nth], out);
  };
}

function structWriter(block: Block, { fields }: Struct): JsonWriter {
  const heads = [...fields.keys()].map((key, nth) => `${nth > 0 ? ',' : ''}${JSON.stringify(key)}:`);
  const writers = [...fields.values()].map((field) => jsonWriter(block, field));
  return (slot, out) => {
    out.text('{');
    for (let nth = 0; nth < writers.length; nth++) {
      out.text(heads[nth]);
      writers[nth](slot, out);
    }
    out.text('}');
  };
}

function listWriter(block: Block, list: List): JsonWriter {
  const offsets = block.offsetsOf(list);
  const writeKey = list.key && leafWriter(block, list.key, false, '"null"');
  const writeElement = jsonWriter(block, list.element);
  return (slot, out) => {
    out.text(writeKey ? '{' : '[');
    for (let element = offsets[slot]; element < offsets[slot + 1]; element++) {
      if (element > offsets[slot]) out.byte(COMMA);
      if (writeKey) {
        writeKey(element, out);
        out.text(':');
      }
      writeElement(element, out);
    }
    out.text(writeKey ? '}' : ']');
  };
}
