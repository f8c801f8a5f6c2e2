// Writes the Parquet files beside it: node test/engines/harness/cases/parquet/make.mjs
import { DuckDBInstance } from '@duckdb/node-api';
import { fileURLToPath } from 'node:url';

const QUERIES = {
  orders: `
    FROM (VALUES
      (1, '12', '{"n":1}', {name: 'Ada', 'post.code': 'N1'}, [{sku: 'a', qty: 2}, NULL, {sku: 'b', qty: NULL}],
        ['x', NULL], MAP {'oslo': 3, 'li"ma': NULL}),
      (2, 'x', '{"n":2}', NULL, [], ['y'], MAP {}),
      (3, NULL, NULL, {name: NULL, 'post.code': 'é'}, NULL, NULL, NULL)
    ) AS t(id, code, body, customer, lines, tags, stock)`,
  'more-orders': `SELECT 4 AS id, true AS rush`,
  types: `
    SELECT true AS flag, (-128)::INT1 AS tiny, 32767::INT2 AS small, 7::INT4 AS whole, 9007199254740993 AS big,
      0.1::FLOAT AS single, 0.1::DOUBLE AS wide, 12345678901234567890.1234::DECIMAL(24,4) AS exact, 'größe' AS word,
      DATE '2025-03-04' AS day, TIMESTAMP '2025-03-04 09:00:00.123456' AS local,
      TIMESTAMPTZ '2025-03-04 09:00:00.5+02' AS instant, '\\x00\\xFFa'::BLOB AS bytes
    UNION ALL BY NAME SELECT NULL AS flag`,
  'typed-lists': `
    SELECT 1 AS id, [[1, 2], [], NULL] AS grid, MAP {7: ['a']} AS by_number,
      [{day: DATE '2025-03-04', exact: 1.50}] AS days, [TIMESTAMP '2025-03-04 09:00:00'] AS moments,
      ['\\xFF'::BLOB] AS blobs`,
  'readings/json-text': `
    FROM (VALUES
      (1, '{"who":{"a.b":"größe"},"lines":[{"n":9007199254740993},{"n":2}]}', [{payload: '{"ok":true}'}]),
      (2, '{"who":null,"lines":[]}', []),
      (3, NULL, [{payload: NULL}, {payload: '{"ok":false}'}])
    ) AS t(id, body, events)`,
  'readings/json-bytes': `
    FROM (VALUES
      (1, encode('{"t":{"c":21.5},"tags":["é"]}'), encode('größe 😀')), (2, NULL, NULL), (3, encode('{}'), encode(''))
    ) AS t(id, body, label)`,
  'readings/pairs': `
    FROM (VALUES
      (1, [{key: 'page', value: {text: '/', n: NULL}}, {key: 'it''s', value: {text: NULL, n: 3}}], [{name: 'env', value: 'prod'}]),
      (2, [{key: 'it''s', value: {text: NULL, n: 4}}], []),
      (3, NULL, [{name: 'Env', value: 'test'}, {name: 'env', value: NULL}])
    ) AS t(id, params, tags)`,
};

const connection = await (await DuckDBInstance.create()).connect();
for (const [name, query] of Object.entries(QUERIES)) {
  const path = fileURLToPath(new URL(`${name}.parquet`, import.meta.url));
  await connection.run(`COPY (${query}) TO '${path.replaceAll("'", "''")}' (FORMAT parquet)`);
}
