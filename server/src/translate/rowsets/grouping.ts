import { refuse } from '../../schema/text/usql/cursor';
import type { Node, NodeOf } from '../../schema/text/usql/syntax';
import { column } from '../../targets/spark/expression';
import type { Select } from '../parse/script';
import { chain, named, type Frame } from '../program/program';
import { aggregateNamed } from '../values/aggregates';
import { lowerData } from '../values/lower';
import { columnAt, nodesIn, signatureOf, type NamedValue, type Scope } from '../values/scope';
import type { Value } from '../values/value';
import { selected, workingNames } from './rowset';

export function isGrouped({ groupBy, having, items }: Select): boolean {
  const isAggregate = (node: Node): boolean => node.kind === 'aggregate' && !node.window;
  return (
    groupBy.length > 0 ||
    !!having ||
    items.some((item) => item.kind === 'value' && nodesIn(item.value).some(isAggregate))
  );
}

/** The keys of a `GROUP BY`, and the aggregates that are met while its `SELECT` is translated. */
export class Grouping {
  /** For expressions over the groups. */
  readonly scope: Scope;
  /** By their signatures. */
  private readonly keys = new Map<string, NamedValue>();
  private readonly aggregates = new Map<string, NamedValue>();
  private readonly aliases = new Map<string, string>();
  private readonly newName = workingNames([]);

  constructor(
    select: Select,
    private readonly rows: Scope,
  ) {
    for (const item of select.items) {
      if (item.kind === 'value' && item.alias) this.aliases.set(signatureOf(item.value, rows), item.alias);
    }
    for (const node of select.groupBy) {
      this.register(this.keys, node, columnAt(node, rows, true)?.name ?? 'key', () => lowerData(node, rows));
    }
    this.scope = { ...rows, computed: (node) => this.key(node), aggregate: (node) => this.aggregate(node) };
  }

  get columns(): NamedValue[] {
    return [...this.keys.values(), ...this.aggregates.values()];
  }

  /** The key that holds a column of the rows. */
  keyFor(value: NamedValue): Value {
    const key = [...this.keys.values()].find(({ code }) => code === value.code);
    return key ? { code: column(key.name), type: key.type } : ungrouped(value);
  }

  apply(frame: Frame): Frame {
    const [keys, aggregates] = [this.keys, this.aggregates].map((values) =>
      [...values.values()].map(({ name, code }) => named(name, code)),
    );
    if (!keys.length && !aggregates.length) refuse('HAVING needs GROUP BY or an aggregate.');
    if (!aggregates.length) return chain(selected(frame, this.columns), 'distinct');
    return chain(keys.length ? chain(frame, 'groupBy', ...keys) : frame, 'agg', ...aggregates);
  }

  private key(node: Node): Value | undefined {
    const key = this.keys.get(signatureOf(node, this.rows));
    if (key) return { code: column(key.name), type: key.type };
    const value = columnAt(node, this.rows);
    return value && ungrouped(value);
  }

  private aggregate(node: NodeOf<'aggregate'>): Value {
    const { translation } = this.rows;
    const compute = (): Value => {
      const args = node.args.map((arg) => lowerData(arg, this.rows));
      return aggregateNamed(node, false).translate({
        name: node.name,
        distinct: node.distinct,
        args,
        over: (code) => code,
      });
    };
    return this.register(this.aggregates, node, node.name.toLowerCase(), () =>
      translation.attempt(node, compute, (reason, offset) => translation.missingValue(reason, offset)),
    );
  }

  private register(values: Map<string, NamedValue>, node: Node, wish: string, compute: () => Value): Value {
    const signature = signatureOf(node, this.rows);
    if (!values.has(signature))
      values.set(signature, { ...compute(), name: this.newName(this.aliases.get(signature) ?? wish) });
    const { name, type } = values.get(signature)!;
    return { code: column(name), type };
  }
}

function ungrouped({ name }: NamedValue): never {
  return refuse(`${name} must be in GROUP BY or within an aggregate.`);
}
