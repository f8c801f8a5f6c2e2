-- dynamic-keys: one row per entry of sessions
SELECT
  record.site,
  sessions_entry.[key] COLLATE DATABASE_DEFAULT AS sessions_key,
  sessions.sessions_hits
FROM {{ source('my_source', 'my_table') }} AS source
CROSS APPLY OPENJSON(source.payload) WITH (
  site     nvarchar(max) '$.site',
  sessions nvarchar(max) '$.sessions' AS JSON
) AS record
OUTER APPLY OPENJSON(record.sessions) AS sessions_entry
OUTER APPLY OPENJSON(sessions_entry.value) WITH (
  sessions_hits bigint '$.hits'
) AS sessions
