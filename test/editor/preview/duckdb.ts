import { DuckDBInstance } from '@duckdb/node-api';

/** The code's result, with each value as the grid has it. */
export async function onDuckDb(code) {
  const instance = await DuckDBInstance.create(':memory:');
  const connection = await instance.connect();
  try {
    const result = await connection.runAndReadAll(code);
    const rows = result.getRows().map((row) => row.map((value) => (value === null ? null : String(value))));
    return { names: result.columnNames(), rows };
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}
