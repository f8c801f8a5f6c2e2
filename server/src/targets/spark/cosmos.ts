import { ID_SEPARATOR, type IdColumn } from '../../program/cosmos';
import type { CosmosContainer, Fill } from '../../program/program';
import { call, cast, column, literal, type Expression } from './expression';
import { sparkType, STRING } from './types';

export const COSMOS_FORMAT = 'cosmos.oltp';

/** The column in which the connector reads and writes a whole item as JSON text. */
export const RAW_BODY = '_rawBody';

export const COSMOS_SETUP =
  'Needs the Cosmos DB connector (com.azure.cosmos.spark), with spark.cosmos.accountEndpoint and the ' +
  "account's credentials in the cluster's Spark configuration.";

export function cosmosOptions({ database, container }: CosmosContainer): Record<string, Fill> {
  return { 'spark.cosmos.database': database, 'spark.cosmos.container': container };
}

export function cosmosId(columns: IdColumn[]): Expression {
  const texts = columns.map(({ name, type, replacements }) =>
    replacements.reduce(
      (text, [from, to]) => call('replace', text, from, to),
      sparkType(type) === STRING ? column(name) : cast(column(name), STRING),
    ),
  );
  if (texts.length < 2) return texts[0] ?? call('uuid');
  return call('concat', ...texts.flatMap((text) => [literal(ID_SEPARATOR), text]).slice(1));
}
