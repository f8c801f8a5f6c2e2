-- Counts all that the flattening would lose or refuse. There are no rows when the data fits.

CREATE OR REPLACE TEMPORARY VIEW empty_array_drops_rows_raw
USING text
OPTIONS (path 'empty-array-drops-rows.jsonl');

WITH records AS (
  SELECT *
  FROM empty_array_drops_rows_raw
  -- One row per record, as text, so that a misfit costs no other value
  LATERAL VIEW explode(from_json(concat('[', value, ']'), 'ARRAY<STRING>', map('mode', 'FAILFAST'))) AS record
),
with_record_parsed AS (
  SELECT
    *,
    from_json(record, 'MAP<STRING, STRING>', map('allowSingleQuotes', 'false')) AS record_parsed
  FROM records
),
with_items_parsed AS (
  SELECT
    *,
    from_json(record_parsed.items, 'ARRAY<STRING>', map('allowSingleQuotes', 'false')) AS items_parsed
  FROM with_record_parsed
),
misfits AS (
  SELECT
    misfit.path    AS path,
    misfit.problem AS problem
  FROM with_items_parsed
  LATERAL VIEW explode(flatten(
    array_compact(
      array(
        CASE WHEN record_parsed.crate IS NOT NULL AND CASE WHEN record_parsed.crate RLIKE r'^-?(0|[1-9][0-9]*)\z' THEN TRY_CAST(record_parsed.crate AS BIGINT) END IS NULL THEN array(named_struct('path', '$.crate', 'problem', 'wrong type', 'value', record_parsed.crate)) END,
        CASE WHEN record != 'null' AND record_parsed IS NULL THEN array(named_struct('path', '$', 'problem', 'wrong type', 'value', record)) END,
        CASE WHEN record_parsed.items != 'null' AND items_parsed IS NULL THEN array(named_struct('path', '$.items', 'problem', 'wrong type', 'value', record_parsed.items)) END,
        transform(
          filter(map_entries(record_parsed), element -> NOT (array_contains(array('crate', 'items'), element.key))),
          element -> named_struct('path', concat('$.', element.key), 'problem', 'new key', 'value', element.value)
        )
      )
    )
  )) AS misfit
),
with_record_parsed_2 AS (
  SELECT
    *,
    from_json(record, 'MAP<STRING, STRING>', map('allowSingleQuotes', 'false')) AS record_parsed
  FROM records
),
with_items_parsed_2 AS (
  SELECT
    *,
    from_json(record_parsed.items, 'ARRAY<STRING>', map('allowSingleQuotes', 'false')) AS items_parsed
  FROM with_record_parsed_2
),
with_items_parsed_2_2 AS (
  SELECT
    *,
    from_json(items_item, 'MAP<STRING, STRING>', map('allowSingleQuotes', 'false')) AS items_parsed_2
  FROM with_items_parsed_2
  -- One row per element of items
  LATERAL VIEW explode(items_parsed) AS items_item
),
misfits_items AS (
  SELECT
    misfit.path    AS path,
    misfit.problem AS problem
  FROM with_items_parsed_2_2
  LATERAL VIEW explode(flatten(
    array_compact(
      array(
        CASE WHEN items_item != 'null' AND items_parsed_2 IS NULL THEN array(named_struct('path', '$.items[*]', 'problem', 'wrong type', 'value', items_item)) END,
        transform(
          filter(map_entries(items_parsed_2), element -> NOT (array_contains(array('sku'), element.key))),
          element -> named_struct('path', concat('$.items[*].', element.key), 'problem', 'new key', 'value', element.value)
        )
      )
    )
  )) AS misfit
)
SELECT
  path,
  problem,
  count(1) AS count
FROM (
  SELECT * FROM misfits
  UNION ALL
  SELECT * FROM misfits_items
)
GROUP BY path, problem;
