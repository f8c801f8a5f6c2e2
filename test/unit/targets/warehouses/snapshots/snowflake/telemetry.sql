-- telemetry: one row per element of context.custom.dimensions
SELECT
  src.payload:id::varchar                                    AS id,
  src.payload:context.data.eventTime::varchar::timestamp_ltz AS context_data_eventTime,
  src.payload:context.data.samplingRate::varchar::double     AS context_data_samplingRate,
  src.payload:context.data.isSynthetic::varchar::boolean     AS context_data_isSynthetic,
  src.payload:context.session.isFirst::varchar::boolean      AS context_session_isFirst,
  src.payload:context.session.id::varchar                    AS context_session_id,
  dimensions.value:customerInfo.ProfileType::varchar         AS context_custom_dimensions_customerInfo_ProfileType,
  dimensions.value:customerInfo.RoomName::varchar            AS context_custom_dimensions_customerInfo_RoomName,
  dimensions.value:customerInfo.CustomerName::varchar        AS context_custom_dimensions_customerInfo_CustomerName,
  dimensions.value:customerInfo.UserName::varchar            AS context_custom_dimensions_customerInfo_UserName,
  src.payload:_rid::varchar                                  AS _rid,
  src.payload:_ts::bigint                                    AS _ts,
  src.payload:_etag::varchar                                 AS _etag
FROM my_table AS src
CROSS JOIN LATERAL FLATTEN(INPUT => src.payload:context.custom.dimensions, OUTER => true, MODE => 'ARRAY') AS dimensions;
