-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- special-character-keys: one row per record
SELECT
  json_extract_scalar(src.payload, '$["@unit"]')                      AS "@unit",
  json_extract_scalar(src.payload, '$["#note"]')                      AS "#note",
  CAST(json_extract_scalar(src.payload, '$["net weight"]') AS bigint) AS "net weight",
  json_extract_scalar(src.payload, '$["lot-no"]')                     AS "lot-no",
  CAST(regexp_replace(json_extract_scalar(src.payload, '$["2nd"]'), '^(?!(true|false)$)', 'Not boolean: ') AS boolean) AS "2nd",
  json_extract_scalar(src.payload, '$["maker''s"]')                   AS "maker's",
  CAST(json_extract_scalar(src.payload, '$["size[cm]"]') AS bigint)   AS "size[cm]",
  json_extract_scalar(src.payload, '$["say \"hi\""]')                 AS "say ""hi"""
FROM my_table AS src
WHERE CASE
  WHEN substr(json_format(json_extract(src.payload, '$')), 1, 1) NOT IN ('{', 'n')
  THEN fail('The record is not an object')
  WHEN any_match(
    ARRAY[
      json_extract(src.payload, '$["@unit"]'), json_extract(src.payload, '$["#note"]'),
      json_extract(src.payload, '$["net weight"]'), json_extract(src.payload, '$["lot-no"]'),
      json_extract(src.payload, '$["2nd"]'), json_extract(src.payload, '$["maker''s"]'),
      json_extract(src.payload, '$["size[cm]"]'), json_extract(src.payload, '$["say \"hi\""]')
    ],
    item -> substr(json_format(item), 1, 1) IN ('{', '[')
  )
  THEN fail('A value in the record is an array or object')
  ELSE true
END;
