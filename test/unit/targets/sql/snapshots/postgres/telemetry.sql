-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- telemetry: one row per element of context.custom.dimensions
SELECT
  record.doc ->> 'id'                                   AS id,
  regexp_replace(record.doc -> 'context' -> 'data' ->> 'eventTime', '^(?![0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:]{8}([.][0-9]{1,6}0*)?(Z|[-+][0-9:]{5})$)', 'Not instant: ')::timestamptz AS "context_data_eventTime",
  regexp_replace(record.doc -> 'context' -> 'data' ->> 'samplingRate', '^(?!-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?$)', 'Not double: ')::double precision AS "context_data_samplingRate",
  regexp_replace(record.doc -> 'context' -> 'data' ->> 'isSynthetic', '^(?!([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$)', 'Not boolean: ')::boolean AS "context_data_isSynthetic",
  regexp_replace(record.doc -> 'context' -> 'session' ->> 'isFirst', '^(?!([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$)', 'Not boolean: ')::boolean AS "context_session_isFirst",
  record.doc -> 'context' -> 'session' ->> 'id'         AS context_session_id,
  dimensions.value -> 'customerInfo' ->> 'ProfileType'  AS "context_custom_dimensions_customerInfo_ProfileType",
  dimensions.value -> 'customerInfo' ->> 'RoomName'     AS "context_custom_dimensions_customerInfo_RoomName",
  dimensions.value -> 'customerInfo' ->> 'CustomerName' AS "context_custom_dimensions_customerInfo_CustomerName",
  dimensions.value -> 'customerInfo' ->> 'UserName'     AS "context_custom_dimensions_customerInfo_UserName",
  record.doc ->> '_rid'                                 AS _rid,
  (record.doc ->> '_ts')::bigint                        AS _ts,
  record.doc ->> '_etag'                                AS _etag
FROM my_table AS src
-- Unpacks each document once, and not again for every column.
CROSS JOIN LATERAL (SELECT src.payload::jsonb #> '{}' AS doc OFFSET 0) AS record
LEFT JOIN LATERAL jsonb_array_elements(
  nullif(record.doc -> 'context' -> 'custom' -> 'dimensions', 'null')
) AS dimensions ON true
WHERE CASE
  WHEN jsonb_typeof(record.doc) NOT IN ('object', 'null')
    OR jsonb_typeof(record.doc -> 'context') NOT IN ('object', 'null')
    OR jsonb_typeof(record.doc -> 'context' -> 'data') NOT IN ('object', 'null')
    OR jsonb_typeof(record.doc -> 'context' -> 'session') NOT IN ('object', 'null')
    OR jsonb_typeof(record.doc -> 'context' -> 'custom') NOT IN ('object', 'null')
  THEN concat('A value in the record is not an object')::boolean
  ELSE true
END
AND CASE
  WHEN jsonb_typeof(dimensions.value) NOT IN ('object', 'null')
    OR jsonb_typeof(dimensions.value -> 'customerInfo') NOT IN ('object', 'null')
  THEN concat('A value in $.context.custom.dimensions[*] is not an object')::boolean
  ELSE true
END;
