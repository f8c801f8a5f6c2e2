-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- special-character-keys: one row per record
WITH records AS (
  -- Numbers are cast from their text, as DuckDB would read 2.6 as 3. With '.0' added, a fraction fails.
  SELECT *
  FROM read_json(
    'special-character-keys.json',
    format = 'array',
    columns = {
      "@unit":      'VARCHAR',
      "#note":      'VARCHAR',
      "net weight": 'JSON',
      "lot-no":     'VARCHAR',
      "2nd":        'VARCHAR',
      "maker's":    'VARCHAR',
      "size[cm]":   'JSON',
      "say ""hi""": 'VARCHAR'
    }
  )
)
SELECT
  "@unit",
  "#note",
  ("net weight" || '.0')::BIGINT                   AS "net weight",
  "lot-no",
  regexp_extract("2nd", '^(true|false)$')::BOOLEAN AS "2nd",
  "maker's",
  ("size[cm]" || '.0')::BIGINT                     AS "size[cm]",
  "say ""hi"""
FROM records;
