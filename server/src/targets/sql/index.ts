import type { Target } from '../target';
import { bigquery } from './bigquery';
import { duckdb } from './duckdb/dialect';
import { duckdbNesting } from './duckdb/nest';
import { postgres } from './postgres/dialect';
import { postgresNesting } from './postgres/nest';
import { sqlTarget } from './script';
import { snowflake } from './snowflake';
import { trino } from './trino';

export const sqlTargets: Target[] = [
  sqlTarget(duckdb, 'Databases', duckdbNesting),
  sqlTarget(postgres, 'Databases', postgresNesting),
  ...[snowflake, bigquery, trino].map((dialect) => sqlTarget(dialect, 'Warehouses')),
];
