-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- dynamic-keys: one row per entry of sessions
CREATE VIEW "dynamic-keys" AS
SELECT
  record.doc ->> 'site'               AS site,
  sessions.key                        AS sessions_key,
  (sessions.value ->> 'hits')::bigint AS sessions_hits
FROM my_table AS src
-- Unpacks each document once, and not again for every column.
CROSS JOIN LATERAL (SELECT src.payload::jsonb #> '{}' AS doc OFFSET 0) AS record
LEFT JOIN LATERAL jsonb_each(nullif(record.doc -> 'sessions', 'null')) AS sessions ON true
WHERE CASE
  WHEN jsonb_typeof(record.doc) NOT IN ('object', 'null')
    OR jsonb_typeof(record.doc -> 'sessions') NOT IN ('object', 'null')
  THEN concat('A value in the record is not an object')::boolean
  ELSE true
END
AND CASE
  WHEN jsonb_typeof(sessions.value) NOT IN ('object', 'null')
  THEN concat('$.sessions[*] is not an object')::boolean
  ELSE true
END;
