import { isTextual, type DataType } from '../common/data-type';
import { UsageError } from '../common/errors';
import type { DocumentPart, NestPlan, NestTable } from '../plan/nest/nest-plan';
import { caveatIf, caveatOn, namesOf, type Caveat } from './caveats/caveats';

/** A column's text, with each replacement made in turn. */
export interface IdColumn {
  name: string;
  type: DataType;
  replacements: [from: string, to: string][];
}

export interface CosmosDestination {
  /** The string `id` is these, joined by `ID_SEPARATOR`. With none it is a random UUID. */
  id: IdColumn[];
  /** Sentences to put beside the code. */
  comments: string[];
  caveats: Caveat[];
}

export const ID_SEPARATOR = '-';

const ENGINE = 'Cosmos DB';
const FORBIDDEN_IN_ID = ['/', '\\', '?', '#'];
const LONGEST_ID = 1023;
/** Cosmos DB takes 2 MB. A sample above this has little room to grow. */
const NEARLY_TOO_LARGE = 1_500_000;
const PARTITION_KEY = "Each document must also have the container's partition key. With /id as that key, it does.";

type Row = Extract<DocumentPart, { kind: 'object' }>;

/** Gives each document the same id on every engine and every run, so that a second run replaces the first. */
export function lowerCosmos({ root, largestDocument }: NestPlan, row: Row, tables: NestTable[]): CosmosDestination {
  const own = row.fields.find(({ key }) => key === 'id')?.part;
  if (own && (own.kind !== 'column' || own.type.kind === 'json')) {
    throw new UsageError('Cosmos DB needs "id" to be a string, not an object or array.');
  }
  const columns = (own ? [own.column] : root.key).map((name) => root.columns.find((each) => each.name === name)!);
  const texts = columns.filter(({ type }) => isTextual(type));
  // A document's own id changes only where it must. A key is escaped so that no two give one id.
  const escaped = own ? FORBIDDEN_IN_ID : ['%', ...FORBIDDEN_IN_ID, ...(texts.length > 1 ? [ID_SEPARATOR] : [])];
  const replacements = escaped.map((mark): [string, string] => [mark, percentEncoded(mark)]);
  const id = columns.map(({ name, type }) => ({ name, type, replacements: isTextual(type) ? replacements : [] }));

  const inexact = tables
    .flatMap((table) => table.columns)
    .filter(({ type, numbers = [] }) =>
      type.kind === 'decimal' ? type.precision > 15 : numbers.some((form) => form.startsWith('long')),
    )
    .filter((column) => !own || column !== columns[0]);
  const escapes = `An id cannot hold ${FORBIDDEN_IN_ID.join(' ')}, so these are written as in a URL: a/b is a%2Fb.`;
  return {
    id,
    comments: [...(texts.length ? [escapes] : []), PARTITION_KEY],
    caveats: [
      ...doubtsOnId(root, columns).flatMap((doubt) => caveatIf(true, 'cosmos-id', ENGINE, doubt)),
      ...caveatIf(largestDocument > NEARLY_TOO_LARGE, 'document-size', ENGINE, (largestDocument / 1e6).toFixed(1)),
      ...caveatOn('cosmos-digits', ENGINE, namesOf(inexact)),
    ],
  };
}

function percentEncoded(mark: string): string {
  return `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;
}

function doubtsOnId(
  { name, key }: NestTable,
  columns: (NestTable['columns'][number] & { longest?: number })[],
): string[] {
  const doubts: [boolean, string][] = [
    [
      columns.length === 0,
      'The documents have no "id" and the table has no key, so each gets a random id, and a second run adds them again. Name a key in the recipe.',
    ],
    [
      key.some((column) => !namesOf(columns).includes(column)),
      `"id" is not the key of ${name}. In Cosmos DB, a document replaces another with the same id and partition key.`,
    ],
    [
      columns.reduce((sum, { longest = 0 }) => sum + longest, 0) > LONGEST_ID,
      `Cosmos DB refuses an id over ${LONGEST_ID} bytes, and some are longer. Name a shorter key in the recipe.`,
    ],
    [
      columns.some(({ type }) => ['double', 'timestamp', 'instant'].includes(type.kind)),
      'Engines write doubles and times in their own ways, so these ids depend on the engine. Cast the key to text.',
    ],
  ];
  return doubts.filter(([applies]) => applies).map(([, doubt]) => doubt);
}
