-- Note: BigQuery allows names of at most 300 characters, and not every character, so some were changed: "_unit",
-- "size_cm_", "say _hi_". Rename them to choose your own.

-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- special-character-keys: one row per record
SELECT
  json_value(src.payload['@unit'])                     AS _unit,
  json_value(src.payload['#note'])                     AS `#note`,
  CAST(json_value(src.payload['net weight']) AS INT64) AS `net weight`,
  json_value(src.payload['lot-no'])                    AS `lot-no`,
  CAST(json_value(src.payload['2nd']) AS BOOL)         AS `2nd`,
  json_value(src.payload['maker\'s'])                  AS `maker's`,
  CAST(json_value(src.payload['size[cm]']) AS INT64)   AS size_cm_,
  json_value(src.payload['say "hi"'])                  AS `say _hi_`
FROM my_dataset.my_table AS src
WHERE CASE
  WHEN json_type(src.payload) NOT IN ('object', 'null')
  THEN error('The record is not an object')
  WHEN EXISTS(
    SELECT 1 FROM UNNEST([
      src.payload['@unit'], src.payload['#note'], src.payload['net weight'], src.payload['lot-no'],
      src.payload['2nd'], src.payload['maker\'s'], src.payload['size[cm]'], src.payload['say "hi"']
    ]) AS member
    WHERE json_type(member) IN ('object', 'array')
  )
  THEN error('A value in the record is an array or object')
  ELSE true
END;
