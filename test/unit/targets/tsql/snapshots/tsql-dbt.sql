-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- dynamic-keys: one row per entry of sessions
SELECT
  record.site,
  sessions_entry.[key] COLLATE DATABASE_DEFAULT AS sessions_key,
  sessions.sessions_hits
FROM {{ source('my_source', 'my_table') }} AS source
CROSS APPLY OPENJSON(CAST(source.payload AS nvarchar(max))) WITH (
  site      nvarchar(max) '$.site',
  as_scalar nvarchar(max) '$',
  sessions  nvarchar(max) '$.sessions' AS JSON,
  as_json   nvarchar(max) '$' AS JSON
) AS record
-- Fails on a value that would be misread, by a cast that quotes its place.
-- OPENJSON's types are 0 null, 1 string, 2 number, 3 boolean, 4 array and 5 object.
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.' + [key] AS misfit
    FROM OPENJSON(record.as_json) AS member
    WHERE [key] = 'sessions' AND type NOT IN (0, 5)
       OR [key] = 'site' AND type > 3
    UNION ALL
    SELECT '$' WHERE record.as_scalar IS NOT NULL OR LEFT(record.as_json, 1) = '['
  ) AS found
) AS record_guard
OUTER APPLY OPENJSON(record.sessions) AS sessions_entry
OUTER APPLY OPENJSON(sessions_entry.value) WITH (
  sessions_hits bigint '$.hits'
) AS sessions
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.sessions[*].' + [key] AS misfit
    FROM OPENJSON(sessions_entry.value) AS member
    WHERE [key] = 'hits' AND type NOT IN (0, 2)
    UNION ALL
    SELECT '$.sessions[*]'
    WHERE CASE WHEN sessions_entry.type < 4 THEN sessions_entry.value END IS NOT NULL OR LEFT(CASE WHEN sessions_entry.type > 3 THEN sessions_entry.value END, 1) = '['
  ) AS found
) AS sessions_guard
WHERE COALESCE(record_guard.failure, sessions_guard.failure, 1) = 1
