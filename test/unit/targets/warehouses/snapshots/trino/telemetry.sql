-- telemetry: one row per element of context.custom.dimensions
SELECT
  json_extract_scalar(src.payload, '$.id')                                        AS id,
  CAST(replace(json_extract_scalar(src.payload, '$.context.data.eventTime'), 'T', ' ') AS timestamp(6) with time zone) AS context_data_eventTime,
  CAST(json_extract_scalar(src.payload, '$.context.data.samplingRate') AS double) AS context_data_samplingRate,
  CAST(json_extract_scalar(src.payload, '$.context.data.isSynthetic') AS boolean) AS context_data_isSynthetic,
  CAST(json_extract_scalar(src.payload, '$.context.session.isFirst') AS boolean)  AS context_session_isFirst,
  json_extract_scalar(src.payload, '$.context.session.id')                        AS context_session_id,
  json_extract_scalar(dimensions.value, '$.customerInfo.ProfileType')             AS context_custom_dimensions_customerInfo_ProfileType,
  json_extract_scalar(dimensions.value, '$.customerInfo.RoomName')                AS context_custom_dimensions_customerInfo_RoomName,
  json_extract_scalar(dimensions.value, '$.customerInfo.CustomerName')            AS context_custom_dimensions_customerInfo_CustomerName,
  json_extract_scalar(dimensions.value, '$.customerInfo.UserName')                AS context_custom_dimensions_customerInfo_UserName,
  json_extract_scalar(src.payload, '$._rid')                                      AS _rid,
  CAST(json_extract_scalar(src.payload, '$._ts') AS bigint)                       AS _ts,
  json_extract_scalar(src.payload, '$._etag')                                     AS _etag
FROM my_table AS src
LEFT JOIN UNNEST(CAST(json_extract(src.payload, '$.context.custom.dimensions') AS array(json))) AS dimensions (value) ON true;
