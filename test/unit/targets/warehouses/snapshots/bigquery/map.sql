-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- dynamic-keys: one row per entry of sessions
CREATE VIEW my_dataset.`dynamic-keys` AS
SELECT
  json_value(src.payload.site)                   AS site,
  sessions.key                                   AS sessions_key,
  CAST(json_value(sessions.value.hits) AS INT64) AS sessions_hits
FROM my_dataset.my_table AS src
LEFT JOIN UNNEST(ARRAY(
  SELECT AS STRUCT map_key AS key, src.payload.sessions[map_key] AS value
  FROM UNNEST(json_keys(src.payload.sessions, 1)) AS escaped
  CROSS JOIN UNNEST([IF(starts_with(escaped, '"'), json_value(escaped), escaped)]) AS map_key
)) AS sessions
WHERE CASE
  WHEN json_type(src.payload) NOT IN ('object', 'null')
    OR json_type(src.payload.sessions) NOT IN ('object', 'null')
  THEN error('A value in the record is not an object')
  WHEN json_type(src.payload.site) IN ('object', 'array')
  THEN error('$.site is an array or object')
  ELSE true
END
AND CASE
  WHEN json_type(sessions.value) NOT IN ('object', 'null')
  THEN error('$.sessions[*] is not an object')
  WHEN json_type(sessions.value.hits) IN ('object', 'array')
  THEN error('$.sessions[*].hits is an array or object')
  ELSE true
END;
