-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- dynamic-keys: one row per entry of sessions
CREATE VIEW "dynamic-keys" AS
WITH records AS (
  -- Numbers are cast from their text, as DuckDB would read 2.6 as 3. With '.0' added, a fraction fails.
  SELECT *
  FROM read_json(
    'dynamic-keys.jsonl',
    format = 'newline_delimited',
    columns = {
      site:     'VARCHAR',
      sessions: 'MAP(VARCHAR, STRUCT(hits JSON))'
    }
  )
),
with_sessions AS (
  SELECT
    *,
    -- [NULL] keeps a row that has no elements.
    unnest(coalesce(nullif(map_entries(sessions), []), [NULL])) AS sessions_entry
  FROM records
)
SELECT
  site,
  sessions_entry.key                          AS sessions_key,
  (sessions_entry.value.hits || '.0')::BIGINT AS sessions_hits
FROM with_sessions;
