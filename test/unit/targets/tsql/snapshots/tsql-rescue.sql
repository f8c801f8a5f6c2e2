-- Note: This code needs at least SQL Server 2017 or Azure SQL, to join text.

-- A value that no longer fits its column becomes NULL. _rescued keeps it, and every new key, by its path.

DECLARE @json nvarchar(max) = N'your JSON Lines';

-- empty-array-drops-rows: one row per element of items
SELECT
  CASE
    WHEN crate_text.value NOT LIKE '%[^-0-9]%'
      AND (crate_text.value LIKE '[0-9]%' OR crate_text.value LIKE '-[0-9]%')
      AND NOT (crate_text.value LIKE '0[0-9]%' OR crate_text.value LIKE '-0[0-9]%')
    THEN TRY_CAST(crate_text.value AS bigint)
  END AS crate,
  items.sku AS items_sku,
  (
    SELECT '{' + STRING_AGG('"' + STRING_ESCAPE(path, 'json') + '"' + ':' + json COLLATE DATABASE_DEFAULT, ',') + '}'
    FROM (
      SELECT '$.crate' AS path, COALESCE(record.crate_json, '"' + STRING_ESCAPE(record.crate, 'json') + '"') COLLATE DATABASE_DEFAULT AS json
      WHERE COALESCE(record.crate, record.crate_json) IS NOT NULL AND (CASE
        WHEN crate_text.value NOT LIKE '%[^-0-9]%'
          AND (crate_text.value LIKE '[0-9]%' OR crate_text.value LIKE '-[0-9]%')
          AND NOT (crate_text.value LIKE '0[0-9]%' OR crate_text.value LIKE '-0[0-9]%')
        THEN TRY_CAST(crate_text.value AS bigint)
      END) IS NULL
      UNION ALL
      SELECT '$', COALESCE(record.as_json, '"' + STRING_ESCAPE(record.as_scalar, 'json') + '"')
      WHERE (record.as_scalar IS NOT NULL OR LEFT(record.as_json, 1) = '[')
      UNION ALL
      SELECT '$.items', COALESCE(record.items, '"' + STRING_ESCAPE(record.items_scalar, 'json') + '"')
      WHERE (record.items_scalar IS NOT NULL OR LEFT(record.items, 1) = '{')
      UNION ALL
      SELECT '$.items[*]', COALESCE(items.as_json, '"' + STRING_ESCAPE(items.as_scalar, 'json') + '"')
      WHERE (items.as_scalar IS NOT NULL OR LEFT(items.as_json, 1) = '[')
      UNION ALL
      SELECT '$.items[*].sku', COALESCE(items.sku_json, '"' + STRING_ESCAPE(items.sku, 'json') + '"')
      WHERE (items.sku_json IS NOT NULL)
      UNION ALL
      SELECT '$.' + [key], CASE type WHEN 0 THEN 'null' WHEN 1 THEN '"' + STRING_ESCAPE(value, 'json') + '"' ELSE value END
      FROM OPENJSON(CASE WHEN LEFT(record.as_json, 1) = '{' THEN record.as_json END) AS member
      WHERE [key] + '.' NOT IN ('crate.', 'items.')
      UNION ALL
      SELECT '$.items[*].' + [key], CASE type WHEN 0 THEN 'null' WHEN 1 THEN '"' + STRING_ESCAPE(value, 'json') + '"' ELSE value END
      FROM OPENJSON(CASE WHEN LEFT(items.as_json, 1) = '{' THEN items.as_json END) AS member
      WHERE [key] + '.' <> 'sku.'
    ) AS found
  ) AS _rescued
FROM STRING_SPLIT(@json, CHAR(10)) AS line
-- In brackets, a blank line gives no row, and two records on a line are an error.
CROSS APPLY OPENJSON('[' + line.value + ']') WITH (
  crate        nvarchar(max) '$.crate',
  as_scalar    nvarchar(max) '$',
  items_scalar nvarchar(max) '$.items',
  items        nvarchar(max) '$.items' AS JSON,
  crate_json   nvarchar(max) '$.crate' AS JSON,
  as_json      nvarchar(max) '$' AS JSON
) AS record
OUTER APPLY OPENJSON(CASE WHEN LEFT(record.items, 1) = '[' THEN record.items END) WITH (
  sku       nvarchar(max) '$.sku',
  as_scalar nvarchar(max) '$',
  as_json   nvarchar(max) '$' AS JSON,
  sku_json  nvarchar(max) '$.sku' AS JSON
) AS items
CROSS APPLY (SELECT record.crate COLLATE Latin1_General_100_BIN2 AS value) AS crate_text;
