import type { Node } from 'jsonc-parser';
import type { DataType } from '../../common/data-type';
import { ANY, both, either, NULL, scalarDraft, settle, withKeysOf, type Draft } from './combine';
import { elementsOf, memberOf, membersOf, nodeAt, rangeOf, stringOf } from './json-tree';
import { Reading, type SchemaText } from './reading';
import { readSparkScalar } from './spark-types';

/** Definitions that refer to each other can unfold to billions of fields. */
const MAX_VISITS = 30_000;
const REFERENCE_DEPTHS = [64, 6, 4, 3, 2, 1, 0];

const UNSIGNED_64: DataType = { kind: 'decimal', precision: 20, scale: 0 };

class TooLarge extends Error {}

/** Follows references as deep as `MAX_VISITS` allows. A top-level array's elements are the records. */
export function readJsonSchema({ text, fileName }: Reading, root: Node): SchemaText {
  for (const referenceDepth of REFERENCE_DEPTHS) {
    const reading = new Reading(text, fileName);
    try {
      const draft = new Unfolding(reading, root, referenceDepth).draft(root, 0);
      const shape = settle(reading, draft.kind === 'array' ? draft.element : draft, 'The record');
      return reading.finish('json-schema', shape, rangeOf(root));
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
    }
  }
  return new Reading(text, fileName).fail(`The schema has more than ${MAX_VISITS.toLocaleString('en')} parts.`, 0);
}

class Unfolding {
  private visits = 0;
  /** The schemas that are being unfolded, outermost first. */
  private readonly open = new Set<Node>();
  private references = 0;
  private named?: Map<string, Node>;

  constructor(
    private readonly reading: Reading,
    private readonly root: Node,
    private readonly referenceDepth: number,
  ) {}

  draft(schema: Node | undefined, depth: number): Draft {
    if (!schema || schema.type === 'boolean') return schema?.value === false ? NULL : ANY;
    if (schema.type !== 'object') this.reading.fail('Expected a schema: an object, true or false.', schema.offset);
    if (++this.visits > MAX_VISITS) throw new TooLarge();
    this.reading.checkDepth(depth, schema.offset);
    this.open.add(schema);
    const drafts = (nodes: (Node | undefined)[]): Draft[] => nodes.map((node) => this.draft(node, depth + 1));
    const listed = (keyword: string): Draft[] => drafts(elementsOf(memberOf(schema, keyword)));
    const reference = memberOf(schema, '$ref') ?? memberOf(schema, '$dynamicRef') ?? memberOf(schema, '$recursiveRef');
    let draft = [
      this.own(schema, depth + 1),
      reference ? this.follow(reference, depth + 1) : ANY,
      ...listed('allOf'),
    ].reduce(both);

    const conditional = drafts([memberOf(schema, 'then'), memberOf(schema, 'else')]);
    for (const choices of [listed('anyOf'), listed('oneOf'), draft.kind === 'object' ? conditional : []]) {
      // Beside a stated type, a choice with none only adds a constraint such as `required`.
      const shaping = draft.kind === 'any' ? choices : choices.filter((choice) => choice.kind !== 'any');
      if (shaping.length > 0) draft = both(draft, shaping.reduce(either));
    }
    // Each adds keys when another key is there. A list in `dependencies` only requires keys.
    const dependents = ['dependencies', 'dependentSchemas'].flatMap((keyword) => membersOf(memberOf(schema, keyword)));
    for (const extra of drafts(dependents.map(({ value }) => value).filter(({ type }) => type === 'object'))) {
      if (draft.kind === 'object' && extra.kind === 'object') draft = withKeysOf(draft, extra);
    }
    this.open.delete(schema);
    return draft;
  }

  /** What the schema says by itself, references and combinations aside. */
  private own(schema: Node, depth: number): Draft {
    const has = (...keywords: string[]): boolean => keywords.some((keyword) => memberOf(schema, keyword));
    const type = memberOf(schema, 'type');
    if (type) {
      const names = type.type === 'array' ? elementsOf(type) : [type];
      return names.map((name) => this.typed(schema, stringOf(name) ?? '', name.offset, depth)).reduce(either, NULL);
    }
    if (has('properties', 'patternProperties', 'additionalProperties')) return this.object(schema, depth);
    if (has('items', 'prefixItems')) return this.array(schema, depth);
    const constant = memberOf(schema, 'const');
    const values = constant ? [constant] : elementsOf(memberOf(schema, 'enum'));
    return values.length > 0 ? values.map(literalDraft).reduce(either) : ANY;
  }

  private typed(schema: Node, name: string, offset: number, depth: number): Draft {
    if (name === 'null') return NULL;
    if (name === 'object') return this.object(schema, depth);
    if (name === 'array') return this.array(schema, depth);
    // JSON Schema cannot say how many digits a number has, so Flatwise writes that as a comment.
    const comment = stringOf(memberOf(schema, '$comment')) ?? '';
    if (name === 'number' && /^decimal\(\d+,\d+\)$/.test(comment)) {
      return readSparkScalar(this.reading, comment, name, offset) as Draft;
    }
    if (name === 'integer' && isUnsigned64(schema)) return { kind: 'value', type: UNSIGNED_64 };
    return scalarDraft(name) ?? this.reading.fail(`"${name}" is not a JSON Schema type.`, offset);
  }

  private object(schema: Node, depth: number): Draft {
    const fields = new Map(
      membersOf(memberOf(schema, 'properties'))
        .filter(({ value }) => value.value !== false)
        .map(({ key, value, range }) => [key, { draft: this.draft(value, depth), range }]),
    );
    const further = ['additionalProperties', 'unevaluatedProperties'].map((keyword) => memberOf(schema, keyword));
    const others = [...membersOf(memberOf(schema, 'patternProperties')).map(({ value }) => value), ...further].filter(
      (node) => node?.type === 'object',
    );
    const rest = others.length > 0 ? others.map((node) => this.draft(node, depth)).reduce(either) : undefined;
    return { kind: 'object', fields, rest, isOpen: rest !== undefined || further.some((node) => node?.value === true) };
  }

  private array(schema: Node, depth: number): Draft {
    const parts = ['prefixItems', 'items', 'additionalItems'].flatMap((keyword) => {
      const node = memberOf(schema, keyword);
      return node?.type === 'array' ? elementsOf(node) : (node ?? []);
    });
    return {
      kind: 'array',
      element: parts.length > 0 ? parts.map((part) => this.draft(part, depth)).reduce(either) : ANY,
    };
  }

  private follow(reference: Node, depth: number): Draft {
    const address = stringOf(reference) ?? this.reading.fail('A reference must be a string.', reference.offset);
    const target = this.resolve(address);
    if (!target && address.startsWith('#'))
      this.reading.fail(`Nothing in the schema is at ${address}.`, reference.offset);
    if (!target) {
      this.reading.note(
        'schema-reference',
        'warning',
        `${address} is in another file, so its values stay one text column.`,
      );
    } else if (this.open.has(target)) {
      this.reading.note('schema-recursion', 'info', `${address} contains itself. Where it recurs, it stays JSON text.`);
    } else if (this.references >= this.referenceDepth) {
      const message = `The schema is too large to unfold. What lies more than ${this.referenceDepth} references deep stays JSON text.`;
      this.reading.note('schema-reference', 'warning', message);
    } else {
      this.references++;
      const draft = this.draft(target, depth);
      this.references--;
      return draft;
    }
    const container = ['object', 'array'].includes(stringOf(memberOf(target, 'type')) ?? '');
    return { kind: 'value', type: container ? { kind: 'json' } : { kind: 'mixed', nested: true } };
  }

  private resolve(address: string): Node | undefined {
    const [base, fragment = ''] = address.split('#');
    if (fragment !== '' && !fragment.startsWith('/')) return this.byName(`#${fragment}`);
    return nodeAt(base === '' ? this.root : this.byName(base), fragment);
  }

  /** Finds a schema by its `$id`, in full or by its ending, or by its anchor. */
  private byName(name: string): Node | undefined {
    if (!this.named) {
      this.named = new Map();
      const pending = [this.root];
      for (const node of pending) {
        const id = stringOf(memberOf(node, '$id') ?? memberOf(node, 'id'));
        const anchor = stringOf(memberOf(node, '$anchor') ?? memberOf(node, '$dynamicAnchor'));
        if (id) this.named.set(id.replace(/#$/, ''), node);
        if (anchor) this.named.set(`#${anchor}`, node);
        for (const child of node.children ?? []) pending.push(child);
      }
    }
    const ending = `/${name.replace(/^\.?\//, '')}`;
    return this.named.get(name) ?? [...this.named].find(([id]) => id.endsWith(ending))?.[1];
  }
}

/** The greatest 64-bit integer is 2 ** 63 as a double, so only a bound beyond that asks for more. */
function isUnsigned64(schema: Node): boolean {
  const bound = memberOf(schema, 'maximum') ?? memberOf(schema, 'exclusiveMaximum');
  const most = bound?.type === 'number' ? (bound.value as number) : undefined;
  return most === undefined ? stringOf(memberOf(schema, 'format')) === 'uint64' : most > 2 ** 63 && most <= 2 ** 64;
}

function literalDraft(node: Node): Draft {
  if (node.type === 'null') return NULL;
  return scalarDraft(Number.isInteger(node.value) ? 'integer' : node.type) ?? { kind: 'value', type: { kind: 'json' } };
}
