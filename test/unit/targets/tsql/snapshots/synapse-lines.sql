-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- empty-array-drops-rows: one row per element of items
SELECT
  record.crate,
  items.items_index,
  items.items_sku
FROM OPENROWSET(
  -- It reads with your Microsoft Entra identity. A SQL login needs a credential for the storage.
  BULK 'https://account.dfs.core.windows.net/container/folder/empty-array-drops-rows.jsonl',
  -- JSON has no vertical tab (0x0b), so each line is read whole.
  FORMAT = 'CSV',
  FIELDTERMINATOR = '0x0b',
  FIELDQUOTE = '0x0b'
) WITH (doc nvarchar(max)) AS source
-- In brackets, a blank line gives no row, and two records on a line are an error.
CROSS APPLY OPENJSON('[' + source.doc + ']') WITH (
  crate     bigint        '$.crate',
  as_scalar nvarchar(max) '$',
  items     nvarchar(max) '$.items' AS JSON,
  as_json   nvarchar(max) '$' AS JSON
) AS record
-- Fails on a value that would be misread, by a cast that quotes its place.
-- OPENJSON's types are 0 null, 1 string, 2 number, 3 boolean, 4 array and 5 object.
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.' + [key] AS misfit
    FROM OPENJSON(record.as_json) AS member
    WHERE [key] = 'crate' AND type NOT IN (0, 2)
       OR [key] = 'items' AND type NOT IN (0, 4)
    UNION ALL
    SELECT '$' WHERE record.as_scalar IS NOT NULL OR LEFT(record.as_json, 1) = '['
  ) AS found
) AS record_guard
OUTER APPLY OPENJSON(record.items) WITH (
  items_index bigint        '$.sql:identity()',
  items_sku   nvarchar(max) '$.sku',
  as_scalar   nvarchar(max) '$',
  as_json     nvarchar(max) '$' AS JSON
) AS items
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.items[*].' + [key] AS misfit FROM OPENJSON(items.as_json) AS member WHERE [key] = 'sku' AND type > 3
    UNION ALL
    SELECT '$.items[*]' WHERE items.as_scalar IS NOT NULL OR LEFT(items.as_json, 1) = '['
  ) AS found
) AS items_guard
WHERE COALESCE(record_guard.failure, items_guard.failure, 1) = 1;
