-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- dynamic-keys: one row per entry of sessions
CREATE VIEW "dynamic-keys" AS
SELECT
  json_extract_scalar(src.payload, '$.site')                    AS site,
  sessions.key                                                  AS sessions_key,
  CAST(json_extract_scalar(sessions.value, '$.hits') AS bigint) AS sessions_hits
FROM my_table AS src
LEFT JOIN UNNEST(CAST(json_extract(src.payload, '$.sessions') AS map(varchar, json))) AS sessions (key, value) ON true
WHERE CASE
  WHEN substr(json_format(json_extract(src.payload, '$')), 1, 1) NOT IN ('{', 'n')
    OR substr(json_format(json_extract(src.payload, '$.sessions')), 1, 1) NOT IN ('{', 'n')
  THEN fail('A value in the record is not an object')
  WHEN substr(json_format(json_extract(src.payload, '$.site')), 1, 1) IN ('{', '[')
  THEN fail('$.site is an array or object')
  ELSE true
END
AND CASE
  WHEN substr(json_format(sessions.value), 1, 1) NOT IN ('{', 'n')
  THEN fail('$.sessions[*] is not an object')
  WHEN substr(json_format(json_extract(sessions.value, '$.hits')), 1, 1) IN ('{', '[')
  THEN fail('$.sessions[*].hits is an array or object')
  ELSE true
END;
