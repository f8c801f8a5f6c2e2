import { DuckDBInstance, DuckDBTimestampValue, DuckDBTypeId } from '@duckdb/node-api';

/** The SQL types that may read each of DuckDB's, by the type mapping of Synapse. */
const SQL_TYPES = {
  BOOLEAN: ['bit'],
  TINYINT: ['smallint', 'int', 'bigint'],
  SMALLINT: ['smallint', 'int', 'bigint'],
  UTINYINT: ['tinyint', 'smallint', 'int', 'bigint'],
  USMALLINT: ['int', 'bigint'],
  INTEGER: ['int', 'bigint'],
  UINTEGER: ['bigint'],
  BIGINT: ['bigint'],
  UBIGINT: ['decimal'],
  DECIMAL: ['decimal'],
  FLOAT: ['real', 'float'],
  DOUBLE: ['float'],
  DATE: ['date'],
  TIME: ['time'],
  TIMESTAMP: ['datetime2'],
  TIMESTAMP_NS: [],
  TIMESTAMP_TZ: ['datetime2'],
  BLOB: ['varbinary'],
  VARCHAR: ['varchar', 'nvarchar'],
  UUID: ['uniqueidentifier'],
  STRUCT: ['varchar'],
  LIST: ['varchar'],
  MAP: ['varchar'],
};

/** A Parquet file as DuckDB reads it, with each record as the JSON text that Synapse makes of nested values. */
export async function readParquet(path: string) {
  const instance = await DuckDBInstance.create();
  const connection = await instance.connect();
  const reader = await connection.runAndReadAll(
    'SELECT record FROM read_parquet($path, hive_partitioning = false) AS record',
    { path },
  );
  connection.closeSync();
  instance.closeSync();
  const root = reader.columnType(0);
  const typesAt = (steps) => {
    const type = steps.reduce((parent, step) => parent?.entryTypes?.[parent.entryNames.indexOf(step)], root);
    return type && SQL_TYPES[DuckDBTypeId[type.typeId]];
  };
  return { records: reader.getRows().map(([record]) => toJson(record, root)), typesAt };
}

function toJson(value, type): string {
  if (value === null) return 'null';
  const member = (key, inner, innerType) => `${JSON.stringify(String(key))}:${toJson(inner, innerType)}`;
  switch (type.typeId) {
    case DuckDBTypeId.STRUCT:
      return `{${type.entryNames.map((name, index) => member(name, value.entries[name], type.entryTypes[index]))}}`;
    case DuckDBTypeId.MAP:
      return `{${value.entries.map((entry) => member(entry.key, entry.value, type.valueType))}}`;
    case DuckDBTypeId.LIST:
      return `[${value.items.map((item) => toJson(item, type.valueType))}]`;
    case DuckDBTypeId.BLOB:
      return JSON.stringify(Buffer.from(value.bytes).toString('base64'));
    case DuckDBTypeId.TIMESTAMP_TZ:
      return JSON.stringify(String(new DuckDBTimestampValue(value.micros)));
    default:
      return typeof value === 'string' || (typeof value === 'object' && type.typeId !== DuckDBTypeId.DECIMAL)
        ? JSON.stringify(String(value))
        : String(value);
  }
}
