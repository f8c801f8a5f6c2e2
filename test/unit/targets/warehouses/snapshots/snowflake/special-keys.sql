-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- special-character-keys: one row per record
SELECT
  src.payload:"@unit"::varchar     AS "@unit",
  src.payload:"#note"::varchar     AS "#note",
  src.payload:"net weight"::bigint AS "net weight",
  src.payload:"lot-no"::varchar    AS "lot-no",
  src.payload:"2nd"::boolean       AS "2nd",
  src.payload['maker\'s']::varchar AS "maker's",
  src.payload:"size[cm]"::bigint   AS "size[cm]",
  src.payload['say "hi"']::varchar AS "say ""hi"""
FROM my_table AS src
WHERE CASE
  WHEN typeof(src.payload) NOT IN ('OBJECT', 'NULL_VALUE')
  THEN iff(typeof(src.payload) NOT IN ('OBJECT', 'NULL_VALUE'), 'The record is not an object', NULL)::boolean
  WHEN typeof(src.payload:"net weight") NOT IN ('INTEGER', 'NULL_VALUE')
    OR typeof(src.payload:"size[cm]") NOT IN ('INTEGER', 'NULL_VALUE')
  THEN iff(typeof(src.payload:"net weight") NOT IN ('INTEGER', 'NULL_VALUE')
    OR typeof(src.payload:"size[cm]") NOT IN ('INTEGER', 'NULL_VALUE'), 'A value in the record is not an integer', NULL)::boolean
  WHEN typeof(src.payload:"2nd") NOT IN ('BOOLEAN', 'NULL_VALUE')
  THEN iff(typeof(src.payload:"2nd") NOT IN ('BOOLEAN', 'NULL_VALUE'), '$[\'2nd\'] is not true or false', NULL)::boolean
  ELSE true
END;
