import type { DocumentPart, NestPlan, NestTable } from '../../plan/nest/nest-plan';
import type { Limit } from '../target';
import { call, cast, column, type Expression } from './expression';
import type { Fill } from './program';
import { STRING } from './types';

const ITEM_BYTES = 2 * 2 ** 20;

export const COSMOS_FORMAT = 'cosmos.oltp';

/** The column in which the connector reads and writes a whole item as JSON text. */
export const RAW_BODY = '_rawBody';

export const COSMOS_SETUP =
  'Needs the Cosmos DB connector (com.azure.cosmos.spark), with spark.cosmos.accountEndpoint and the ' +
  "account's credentials in the cluster's Spark configuration.";

/** `location` is `database.container`. */
export function cosmosOptions(location: string | undefined): Record<string, Fill> {
  const [, database, container = location] = /^([^.]+)\.(.+)$/s.exec(location ?? '') ?? [];
  return {
    'spark.cosmos.database': database ?? { example: 'my_database' },
    'spark.cosmos.container': container ?? { example: 'my_container' },
  };
}

/** The string `id` of each document. One that is the same on every run lets a second run replace the first. */
export function cosmosId(root: NestTable): Expression | undefined {
  const own = ownId(root);
  if (own && !isScalar(own)) return undefined;
  const name = own?.column ?? root.key[0];
  if (name === undefined) return call('uuid');
  const isText = root.columns.find((each) => each.name === name)!.type.kind === 'text';
  if (!isText) return cast(column(name), STRING);
  // An id may not hold a slash, which another key might.
  return own ? column(name) : call('sha2', column(name), 256);
}

export function cosmosLimits({ root, largestDocument }: NestPlan): Limit[] {
  const limits: Limit[] = [];
  const warn = (code: string, message: string): number => limits.push({ code, message, columns: [] });
  const own = ownId(root);
  if (root.row.kind !== 'object' || (own && !isScalar(own))) {
    limits.push({
      code: 'cosmos-item',
      message: 'Cosmos DB stores only objects whose "id" is a string, unlike these.',
    });
  } else if (!own && !root.key.length) {
    warn('cosmos-id', 'The documents have no key, so each gets a random "id", and a second run adds them again.');
  } else if (own && isScalar(own) && root.key.length && !root.key.includes(own.column)) {
    warn('cosmos-id', '"id" is not the key of the table. Documents with one id and partition key replace each other.');
  }
  if (largestDocument >= ITEM_BYTES * 0.75) {
    const size = (largestDocument / 2 ** 20).toFixed(1);
    warn('cosmos-size', `Cosmos DB refuses an item over 2 MB, and the sample's largest document has ${size} MB.`);
  }
  return limits;
}

function ownId({ row }: NestTable): DocumentPart | undefined {
  return row.kind === 'object' ? row.fields.find(({ key }) => key === 'id')?.part : undefined;
}

function isScalar(part: DocumentPart): part is DocumentPart & { kind: 'column' } {
  return part.kind === 'column' && part.type.kind !== 'json';
}
