-- Note: Spark allows names of at most 128 characters, and not every character, so some were changed:
-- "sibling_arrays". Rename them to choose your own.

-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

CREATE OR REPLACE TEMPORARY VIEW sibling_arrays_raw (
  `order` BIGINT,
  lines ARRAY<STRUCT<sku: STRING, cost: BIGINT>>,
  payments ARRAY<STRUCT<via: STRING, paid: BIGINT>>
)
USING json
OPTIONS (path 'sibling-arrays.jsonl', mode 'FAILFAST');

CREATE OR REPLACE TEMPORARY VIEW sibling_arrays_text
USING text
OPTIONS (path 'sibling-arrays.jsonl');

CREATE OR REPLACE TEMPORARY VIEW sibling_arrays_records AS
WITH with_read_order AS (
  SELECT
    *,
    input_file_block_start()      AS file_offset,
    monotonically_increasing_id() AS read_order
  FROM sibling_arrays_raw
  WHERE (
    -- Fails on a line with several values, of which Spark's reader would keep only the first.
    SELECT count(raise_error(concat('Not exactly one JSON value: ', left(value, 100))))
    FROM sibling_arrays_text
    WHERE coalesce(json_array_length(concat('[', value, ']')), 2) > 1
  ) = 0
)
-- Numbering sorts all the records in one task. For large data, link the tables by a key of your own.
SELECT
  *,
  CAST(row_number() OVER (ORDER BY file_offset, read_order) AS BIGINT) AS record_number
FROM with_read_order;

CREATE OR REPLACE TEMPORARY VIEW sibling_arrays AS
SELECT
  record_number AS record_id,
  `order`
FROM sibling_arrays_records;

-- lines belongs to sibling-arrays by record_id.
CREATE OR REPLACE TEMPORARY VIEW lines AS
SELECT
  record_number               AS record_id,
  CAST(lines_index AS BIGINT) AS lines_index,
  lines_item.sku              AS sku,
  lines_item.cost             AS cost
FROM sibling_arrays_records
-- One row per element of lines
LATERAL VIEW posexplode(lines) AS lines_index, lines_item;

-- payments belongs to sibling-arrays by record_id.
CREATE OR REPLACE TEMPORARY VIEW payments AS
SELECT
  record_number                  AS record_id,
  CAST(payments_index AS BIGINT) AS payments_index,
  payments_item.via              AS via,
  payments_item.paid             AS paid
FROM sibling_arrays_records
-- One row per element of payments
LATERAL VIEW posexplode(payments) AS payments_index, payments_item;
