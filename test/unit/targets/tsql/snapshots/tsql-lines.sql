-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

DECLARE @json nvarchar(max) = N'your JSON Lines';

-- empty-array-drops-rows: one row per element of items
SELECT
  record.crate,
  CAST(items_element.[key] AS bigint) AS items_index,
  items.items_sku
FROM STRING_SPLIT(@json, CHAR(10)) AS line
-- In brackets, a blank line gives no row, and two records on a line are an error.
CROSS APPLY OPENJSON('[' + line.value + ']') WITH (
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
OUTER APPLY OPENJSON(record.items) AS items_element
OUTER APPLY OPENJSON(items_element.value) WITH (
  items_sku nvarchar(max) '$.sku'
) AS items
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.items[*].' + [key] AS misfit
    FROM OPENJSON(items_element.value) AS member
    WHERE [key] = 'sku' AND type > 3
    UNION ALL
    SELECT '$.items[*]'
    WHERE CASE WHEN items_element.type < 4 THEN items_element.value END IS NOT NULL OR LEFT(CASE WHEN items_element.type > 3 THEN items_element.value END, 1) = '['
  ) AS found
) AS items_guard
WHERE COALESCE(record_guard.failure, items_guard.failure, 1) = 1;
