-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- special-character-keys: one row per record
SELECT
  record.doc ->> '@unit'                AS "@unit",
  record.doc ->> '#note'                AS "#note",
  (record.doc ->> 'net weight')::bigint AS "net weight",
  record.doc ->> 'lot-no'               AS "lot-no",
  regexp_replace(record.doc ->> '2nd', '^(?!(true|false)$)', 'Not boolean: ')::boolean AS "2nd",
  record.doc ->> 'maker''s'             AS "maker's",
  (record.doc ->> 'size[cm]')::bigint   AS "size[cm]",
  record.doc ->> 'say "hi"'             AS "say ""hi"""
FROM my_table AS src
-- Unpacks each document once, and not again for every column.
CROSS JOIN LATERAL (SELECT src.payload::jsonb #> '{}' AS doc OFFSET 0) AS record
WHERE CASE
  WHEN jsonb_typeof(record.doc) NOT IN ('object', 'null')
  THEN concat('The record is not an object')::boolean
  ELSE true
END;
