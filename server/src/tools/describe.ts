import type { Suggestion, Table } from '../api';
import { allFields, described, kindsOf, observed, oneOf, presence, text, type Field } from '../api/tools';
import { typeName } from '../common/data-type';
import { isWithin, formatPath, parsePath } from '../common/json-path';
import { clip, noteEntries, pagesOf, sizeOf, type Paging } from './answer';
import { defineTool, wholeNumber } from './tool';

const PARTS = ['tables', 'columns', 'fields', 'notes', 'suggestions'] as const;
const SAMPLE_BYTES = 80;
const CHANGE_BYTES = 1000;

export const describeTool = defineTool<Paging<(typeof PARTS)[number]> & { under?: string }>({
  name: 'describe',
  title: 'Describe nested data',
  description:
    'Reads every record of JSON, JSON Lines, Parquet, Avro or CSV data of any size, or a schema file. Gives each ' +
    "field's path, type and statistics, the flat tables and columns, notes, and suggested changes to the recipe. " +
    'Use it in place of guessing a schema from the first lines of a file.',
  rules: {
    part: described('Only this list. Leave it out for the start of each.', oneOf(...PARTS)),
    offset: wholeNumber('How many entries of the list to skip.'),
    under: described('Only the fields and columns at or below this path.', text),
  },
  async answer(input, reader, task) {
    const { dataset, flattening, notes } = await reader.flatten(input, task);
    const { tables, record, suggestions, origin, split } = flattening.plan;
    const under = formatPath(parsePath(input.under ?? '$'));
    const columns = tables.flatMap((table) =>
      table.columns
        .filter(({ id }) => under === '$' || isWithin(id, under))
        .map(({ name, type, id }) => ({ table: split ? table.name : undefined, name, type: typeName(type), path: id })),
    );
    const fields = allFields(record).filter(({ path }) => isWithin(path, under));
    const lists = {
      tables: tables.map(tableEntry),
      columns,
      fields: fields.map(fieldEntry),
      notes: noteEntries(notes),
      suggestions: suggestions.map(suggestionEntry),
    };
    const totals = dataset.schema ? {} : { files: origin.files.length, records: dataset.records };
    return { format: origin.format, ...totals, ...pagesOf(lists, input) };
  },
});

function tableEntry({ name, rowMeaning, columns, key, parent }: Table): object {
  return { name, rows: rowMeaning, columns: columns.length, key: key.join(', ') || undefined, parent: parent?.table };
}

function fieldEntry(field: Field): object {
  const { path, stats, chances } = field;
  const entry = { path, type: field.kind === 'value' ? typeName(field.type) : field.kind };
  // The counts of a stated schema are only weights.
  if (stats.isDeclared) return { ...entry, samples: samplesOf(field) };
  const { counts, numbers, strings } = stats;
  const kinds = kindsOf(stats);
  return {
    ...entry,
    present: presence(stats),
    missing: Math.max(0, chances - presence(stats)) || undefined,
    nulls: counts.null || undefined,
    kinds: kinds.length > 1 ? Object.fromEntries(kinds.map((kind) => [kind, counts[kind]])) : undefined,
    trues: counts.boolean ? stats.trues : undefined,
    min: numbers.min,
    max: numbers.max,
    length: counts.string ? [strings.shortest, strings.longest] : undefined,
    elements: counts.array ? [stats.minItems, stats.maxItems] : undefined,
    samples: samplesOf(field),
  };
}

/** As JSON text, in which a long number keeps its digits. */
function samplesOf({ stats }: Field): string[] | undefined {
  const { samples } = observed(stats);
  return samples.length > 0 ? samples.map((sample) => clip(sample.text, SAMPLE_BYTES)) : undefined;
}

function suggestionEntry({ kind, path, message, change }: Suggestion): object {
  return { kind, path, message, change: sizeOf(change) <= CHANGE_BYTES ? change : { acceptKinds: [kind] } };
}
