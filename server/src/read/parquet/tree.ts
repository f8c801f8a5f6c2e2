import type { SchemaElement, SchemaTree } from 'hyparquet';
import type { DurationUnit } from '../../common/declared';
import type { Scalar } from '../values/values';
import type { LegacyCalendar } from './legacy-calendar';
import { scalarOf } from './scalars';
import type { WriterType } from './writer-types';

/**
 * A place in a file's rows. It has a slot for each row or, within a list, for each of the innermost list's elements.
 * The levels of any one of its leaves tell where the slots are, and which are null.
 */
interface Levels {
  /** How many lists it lies in. */
  depth: number;
  /** The definition level from which an entry is a slot. */
  floor: number;
  /** The definition level from which the slot is not null. */
  definition: number;
}

export interface Leaf extends Levels {
  kind: 'leaf';
  /** Its position among a row group's columns, or a rule for values that are in no page. */
  column: number | { start: bigint; step: bigint };
  element: SchemaElement;
  scalar: Scalar;
  unit?: DurationUnit;
}

export interface Struct extends Levels {
  kind: 'struct';
  fields: Map<string, Node>;
  leaves: Leaf[];
}

/** An array, or with `key` a map. */
export interface List extends Levels {
  kind: 'list';
  element: Node;
  key?: Leaf;
  leaves: Leaf[];
  /** Its elements are groups of one field, in an old form that some readers take for a list of that field. */
  isAmbiguous?: boolean;
}

export interface Variant extends Levels {
  kind: 'variant';
  stored: Struct;
  leaves: Leaf[];
}

export type Node = Leaf | Struct | List | Variant;

/** Gives a field's key from the fields on the way to it, or undefined to leave it out. */
export type Naming = (path: SchemaElement[]) => string | undefined;

export const leavesOf = (node: Node): Leaf[] => (node.kind === 'leaf' ? [node] : node.leaves);

/** Where the walk stands. `path` is absent within a VARIANT, whose fields keep their names. */
interface Spot extends Levels {
  path?: SchemaElement[];
  written?: WriterType;
}

export function treeOf(
  root: SchemaTree,
  written: WriterType | undefined,
  calendar: LegacyCalendar,
  nameOf: Naming,
): Struct {
  let columns = 0;

  const field = (tree: SchemaTree, parent: Spot): Node => {
    const kind = tree.element.repetition_type;
    if (kind === 'REPEATED') return list(parent, content(tree, within(parent)));
    return content(tree, { ...parent, definition: parent.definition + Number(kind === 'OPTIONAL') });
  };

  const content = (tree: SchemaTree, spot: Spot): Node => {
    const { element, children } = tree;
    if (children.length === 0 && element.type) {
      const scalar = scalarOf(element, calendar);
      const unit = scalar.type.kind === 'integer' ? spot.written?.unit : undefined;
      return { kind: 'leaf', ...levelsOf(spot), column: columns++, element, scalar, unit };
    }
    const annotation = element.logical_type?.type ?? element.converted_type ?? '';
    if (annotation === 'VARIANT' || spot.written?.isVariant) {
      const stored = struct(children, levelsOf(spot));
      return { kind: 'variant', ...levelsOf(spot), stored, leaves: stored.leaves };
    }
    const [repeated] = children;
    if (children.length !== 1 || repeated.element.repetition_type !== 'REPEATED' || !/^(LIST|MAP)/.test(annotation)) {
      return struct(children, spot);
    }
    const inner = within(spot);
    if (annotation === 'LIST') {
      if (!isElement(repeated, tree)) return list(spot, field(repeated.children[0], inner));
      const isAmbiguous = repeated.children.length === 1 && repeated.children[0].element.repetition_type !== 'REPEATED';
      return { ...list(spot, content(repeated, inner)), isAmbiguous };
    }
    const members = repeated.children.map((child, nth): [string, Node] => [
      child.element.name,
      field(child, nth === 1 ? inner : { ...inner, written: undefined }),
    ]);
    const [key, value] = members.map(([, node]) => node);
    // JSON has no place for keys that are not scalars, so such a map is a list of its entries.
    return members.length === 2 && key.kind === 'leaf' ? list(spot, value, key) : list(spot, structOf(members, inner));
  };

  const struct = (children: SchemaTree[], spot: Spot): Struct => {
    const members = children.map((child): [string | undefined, Node] => {
      const { name } = child.element;
      const path = spot.path && [...spot.path, child.element];
      return [path ? nameOf(path) : name, field(child, { ...spot, path, written: spot.written?.fields?.get(name) })];
    });
    return structOf(members, spot);
  };

  return struct(root.children, { depth: 0, floor: 0, definition: 0, path: [], written });
}

const levelsOf = ({ depth, floor, definition }: Levels): Levels => ({ depth, floor, definition });

function within({ depth, definition, path, written }: Spot): Spot {
  return { depth: depth + 1, floor: definition + 1, definition: definition + 1, path, written: written?.element };
}

function list(spot: Spot, element: Node, key?: Leaf): List {
  return { kind: 'list', ...levelsOf(spot), element, key, leaves: [...(key ? [key] : []), ...leavesOf(element)] };
}

/** Parquet lets two columns share a name. JSON would keep only the last, so later ones get a number. */
function structOf(members: [string | undefined, Node][], spot: Spot): Struct {
  const fields = new Map<string, Node>();
  for (const [name, node] of members) {
    if (name === undefined) continue;
    let key = name;
    for (let number = 1; fields.has(key); number++) key = `${name}_${number}`;
    fields.set(key, node);
  }
  return { kind: 'struct', ...levelsOf(spot), fields, leaves: members.flatMap(([, node]) => leavesOf(node)) };
}

/** Older writers repeat the element itself, where the standard form repeats a wrapper around it. */
function isElement({ element, children }: SchemaTree, parent: SchemaTree): boolean {
  return (
    children.length !== 1 ||
    children[0].element.repetition_type === 'REPEATED' ||
    element.name === 'array' ||
    element.name === `${parent.element.name}_tuple`
  );
}

/** The node and all below it. A VARIANT counts as one. */
export function allNodes(node: Node): Node[] {
  if (node.kind === 'struct') return [node, ...[...node.fields.values()].flatMap(allNodes)];
  return node.kind === 'list' ? [node, ...(node.key ? [node.key] : []), ...allNodes(node.element)] : [node];
}
