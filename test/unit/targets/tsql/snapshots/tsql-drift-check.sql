-- Counts all that the flattening would lose or refuse. There are no rows when the data fits.

DECLARE @json nvarchar(max) = N'your JSON Lines';

SELECT path, problem, COUNT_BIG(*) AS count
FROM (
  SELECT
    found.path COLLATE Latin1_General_100_BIN2 AS path,
    found.problem
  FROM STRING_SPLIT(@json, CHAR(10)) AS line
  -- In brackets, a blank line gives no row, and two records on a line are an error.
  CROSS APPLY OPENJSON('[' + line.value + ']') WITH (
    crate        nvarchar(max) '$.crate',
    as_scalar    nvarchar(max) '$',
    items_scalar nvarchar(max) '$.items',
    crate_json   nvarchar(max) '$.crate' AS JSON,
    as_json      nvarchar(max) '$' AS JSON,
    items_json   nvarchar(max) '$.items' AS JSON
  ) AS record
  CROSS APPLY (SELECT record.crate COLLATE Latin1_General_100_BIN2 AS value) AS crate_text
  CROSS APPLY (
    SELECT '$.crate' AS path, 'wrong type' AS problem
    WHERE COALESCE(record.crate, record.crate_json) IS NOT NULL AND (CASE
      WHEN crate_text.value NOT LIKE '%[^-0-9]%'
        AND (crate_text.value LIKE '[0-9]%' OR crate_text.value LIKE '-[0-9]%')
        AND NOT (crate_text.value LIKE '0[0-9]%' OR crate_text.value LIKE '-0[0-9]%')
      THEN TRY_CAST(crate_text.value AS bigint)
    END) IS NULL
    UNION ALL
    SELECT '$', 'wrong type' WHERE (record.as_scalar IS NOT NULL OR LEFT(record.as_json, 1) = '[')
    UNION ALL
    SELECT '$.items', 'wrong type' WHERE (record.items_scalar IS NOT NULL OR LEFT(record.items_json, 1) = '{')
    UNION ALL
    SELECT '$.' + [key], 'new key'
    FROM OPENJSON(CASE WHEN LEFT(record.as_json, 1) = '{' THEN record.as_json END) AS member
    WHERE [key] + '.' NOT IN ('crate.', 'items.')
  ) AS found
  UNION ALL
  SELECT
    found.path COLLATE Latin1_General_100_BIN2 AS path,
    found.problem
  FROM STRING_SPLIT(@json, CHAR(10)) AS line
  -- In brackets, a blank line gives no row, and two records on a line are an error.
  CROSS APPLY OPENJSON('[' + line.value + ']') WITH (
    items nvarchar(max) '$.items' AS JSON
  ) AS record
  CROSS APPLY OPENJSON(CASE WHEN LEFT(record.items, 1) = '[' THEN record.items END) WITH (
    as_scalar nvarchar(max) '$',
    as_json   nvarchar(max) '$' AS JSON,
    sku_json  nvarchar(max) '$.sku' AS JSON
  ) AS items
  CROSS APPLY (
    SELECT '$.items[*]' AS path, 'wrong type' AS problem
    WHERE (items.as_scalar IS NOT NULL OR LEFT(items.as_json, 1) = '[')
    UNION ALL
    SELECT '$.items[*].sku', 'wrong type' WHERE (items.sku_json IS NOT NULL)
    UNION ALL
    SELECT '$.items[*].' + [key], 'new key'
    FROM OPENJSON(CASE WHEN LEFT(items.as_json, 1) = '{' THEN items.as_json END) AS member
    WHERE [key] + '.' <> 'sku.'
  ) AS found
) AS problems
GROUP BY path, problem
ORDER BY path, problem;
