-- telemetry: one row per element of context.custom.dimensions
SELECT
  json_value(src.payload.id)                                         AS id,
  CAST(json_value(src.payload.context.data.eventTime) AS TIMESTAMP)  AS context_data_eventTime,
  CAST(json_value(src.payload.context.data.samplingRate) AS FLOAT64) AS context_data_samplingRate,
  CAST(json_value(src.payload.context.data.isSynthetic) AS BOOL)     AS context_data_isSynthetic,
  CAST(json_value(src.payload.context.session.isFirst) AS BOOL)      AS context_session_isFirst,
  json_value(src.payload.context.session.id)                         AS context_session_id,
  json_value(dimensions.customerInfo.ProfileType)                    AS context_custom_dimensions_customerInfo_ProfileType,
  json_value(dimensions.customerInfo.RoomName)                       AS context_custom_dimensions_customerInfo_RoomName,
  json_value(dimensions.customerInfo.CustomerName)                   AS context_custom_dimensions_customerInfo_CustomerName,
  json_value(dimensions.customerInfo.UserName)                       AS context_custom_dimensions_customerInfo_UserName,
  json_value(src.payload._rid)                                       AS _rid,
  CAST(json_value(src.payload._ts) AS INT64)                         AS _ts,
  json_value(src.payload._etag)                                      AS _etag
FROM my_dataset.my_table AS src
LEFT JOIN UNNEST(json_query_array(src.payload.context.custom.dimensions)) AS dimensions;
