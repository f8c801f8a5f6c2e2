-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- dynamic-keys: one row per entry of sessions
CREATE VIEW "dynamic-keys" AS
SELECT
  src.payload:site::varchar   AS site,
  sessions.key                AS sessions_key,
  sessions.value:hits::bigint AS sessions_hits
FROM my_table AS src
CROSS JOIN LATERAL FLATTEN(INPUT => src.payload:sessions, OUTER => true, MODE => 'OBJECT') AS sessions
WHERE CASE
  WHEN typeof(src.payload) NOT IN ('OBJECT', 'NULL_VALUE')
    OR typeof(src.payload:sessions) NOT IN ('OBJECT', 'NULL_VALUE')
  THEN iff(typeof(src.payload) NOT IN ('OBJECT', 'NULL_VALUE')
    OR typeof(src.payload:sessions) NOT IN ('OBJECT', 'NULL_VALUE'), 'A value in the record is not an object', NULL)::boolean
  ELSE true
END
AND CASE
  WHEN typeof(sessions.value) NOT IN ('OBJECT', 'NULL_VALUE')
  THEN iff(typeof(sessions.value) NOT IN ('OBJECT', 'NULL_VALUE'), '$.sessions[*] is not an object', NULL)::boolean
  WHEN typeof(sessions.value:hits) NOT IN ('INTEGER', 'NULL_VALUE')
  THEN iff(typeof(sessions.value:hits) NOT IN ('INTEGER', 'NULL_VALUE'), '$.sessions[*].hits is not an integer', NULL)::boolean
  ELSE true
END;
