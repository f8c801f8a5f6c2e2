// Sibling arrays that belong side by side.
import type { Field, ListField, ObjectField } from '../../schema/field';
import { kindsOf, observed, presence } from '../../schema/node';
import { elementPath } from '../field-index';
import { levelOf } from './evidence';
import { suggestion, type Reading, type Scene } from './reading';

/** Offered only where pairing adds rows below the present ones, so that it never multiplies. */
export const parallelArrays: Reading = {
  suggest(scene) {
    const shown = new Set(scene.visible);
    for (const parent of objectsToPairIn(scene)) {
      if (levelOf(scene, parent) !== scene.tables[0].path) continue;
      const groups = new Map<string, ListField[]>();
      for (const field of parent.fields) {
        if (field.kind !== 'array' || field.element.kind !== 'value' || !shown.has(field)) continue;
        // A store's sets and lists, and arrays that most records lack, match in length only by chance.
        const chances = parent.stats.seen?.counts.object ?? field.chances;
        if (field.steps.length > 1 || observed(field.stats).counts.array < chances * 0.75) continue;
        const lengths = lengthsOf(field);
        if (!groups.has(lengths)) groups.set(lengths, []);
        groups.get(lengths)!.push(field);
      }
      const group = [...groups.values()].find(looksParallel);
      if (!group) continue;
      const message = `${group.map((list) => list.path).join(', ')} have the same lengths. Pair them by position.`;
      return suggestion('parallel-arrays', parent.path, message, { pair: [group.map(elementPath)] });
    }
    return [];
  },
};

/** An `index` beside rows that a header has named, as in the `split` layout of pandas. */
export const rowLabels: Reading = {
  suggest: (scene) =>
    objectsToPairIn(scene).flatMap(({ fields }) => {
      const arrays = fields.filter((field): field is ListField => field.kind === 'array' && !field.oneOrMany);
      const index = arrays.find(({ label }) => label === 'index');
      const rows = index && arrays.find((list) => elementPath(list) === scene.tables[0].path && isNamed(list.element));
      if (!rows || !scene.visible.includes(index) || lengthsOf(index) !== lengthsOf(rows)) return [];
      const message = `${index.path} labels the rows of ${rows.path}. Give each row its label.`;
      return suggestion('row-labels', index.path, message, { pair: [[rows, index].map(elementPath)] });
    }),
};

function objectsToPairIn({ choices, visible }: Scene): ObjectField[] {
  if (choices.split || choices.pair.length > 0 || choices.explode?.length === 0) return [];
  return visible.filter((field) => field.kind === 'object');
}

function isNamed(row: Field): boolean {
  return row.kind === 'object' && row.fields.some((cell) => cell.header);
}

function lengthsOf({ stats, element }: ListField): string {
  const { counts, minItems, maxItems } = observed(stats);
  return [counts.array, minItems, maxItems, presence(observed(element.stats))].join();
}

function looksParallel(group: ListField[]): boolean {
  const { minItems, maxItems } = observed(group[0].stats);
  // Two numbers beside two numbers are more likely coordinates or ranges.
  const areAllNumbers = group.every((list) => kindsOf(list.element.stats).join() === 'number');
  return group.length > 1 && maxItems > 1 && (maxItems > 2 || minItems < maxItems || !areAllNumbers);
}
