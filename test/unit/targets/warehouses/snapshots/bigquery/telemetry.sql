-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- telemetry: one row per element of context.custom.dimensions
SELECT
  json_value(src.payload.id)                       AS id,
  CASE
    WHEN NOT regexp_contains(
      json_value(src.payload.context.data.eventTime),
      '^[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:]{8}([.][0-9]{1,6}0*)?(Z|[-+][0-9:]{5})$'
    )
    THEN error('Not instant: ' || json_value(src.payload.context.data.eventTime))
    ELSE CAST(json_value(src.payload.context.data.eventTime) AS TIMESTAMP)
  END                                              AS context_data_eventTime,
  CASE
    WHEN NOT regexp_contains(
      json_value(src.payload.context.data.samplingRate),
      '^-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?$'
    )
    THEN error('Not double: ' || json_value(src.payload.context.data.samplingRate))
    ELSE CAST(json_value(src.payload.context.data.samplingRate) AS FLOAT64)
  END                                              AS context_data_samplingRate,
  CASE
    WHEN NOT regexp_contains(
      json_value(src.payload.context.data.isSynthetic),
      '^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$'
    )
    THEN error('Not boolean: ' || json_value(src.payload.context.data.isSynthetic))
    ELSE CAST(json_value(src.payload.context.data.isSynthetic) AS BOOL)
  END                                              AS context_data_isSynthetic,
  CASE
    WHEN NOT regexp_contains(
      json_value(src.payload.context.session.isFirst),
      '^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$'
    )
    THEN error('Not boolean: ' || json_value(src.payload.context.session.isFirst))
    ELSE CAST(json_value(src.payload.context.session.isFirst) AS BOOL)
  END                                              AS context_session_isFirst,
  json_value(src.payload.context.session.id)       AS context_session_id,
  json_value(dimensions.customerInfo.ProfileType)  AS context_custom_dimensions_customerInfo_ProfileType,
  json_value(dimensions.customerInfo.RoomName)     AS context_custom_dimensions_customerInfo_RoomName,
  json_value(dimensions.customerInfo.CustomerName) AS context_custom_dimensions_customerInfo_CustomerName,
  json_value(dimensions.customerInfo.UserName)     AS context_custom_dimensions_customerInfo_UserName,
  json_value(src.payload._rid)                     AS _rid,
  CAST(json_value(src.payload._ts) AS INT64)       AS _ts,
  json_value(src.payload._etag)                    AS _etag
FROM my_dataset.my_table AS src
LEFT JOIN UNNEST(json_query_array(src.payload.context.custom.dimensions)) AS dimensions
WHERE CASE
  WHEN EXISTS(
    SELECT 1 FROM UNNEST([
      src.payload, src.payload.context, src.payload.context.data, src.payload.context.session,
      src.payload.context.custom
    ]) AS member
    WHERE json_type(member) NOT IN ('object', 'null')
  )
  THEN error('A value in the record is not an object')
  WHEN EXISTS(
    SELECT 1 FROM UNNEST([
      src.payload.id, src.payload.context.data.eventTime, src.payload.context.data.samplingRate,
      src.payload.context.data.isSynthetic, src.payload.context.session.isFirst,
      src.payload.context.session.id, src.payload._rid, src.payload._ts, src.payload._etag
    ]) AS member
    WHERE json_type(member) IN ('object', 'array')
  )
  THEN error('A value in the record is an array or object')
  WHEN json_type(src.payload.context.custom.dimensions) NOT IN ('array', 'null')
  THEN error('$.context.custom.dimensions is not an array')
  ELSE true
END
AND CASE
  WHEN json_type(dimensions) NOT IN ('object', 'null')
    OR json_type(dimensions.customerInfo) NOT IN ('object', 'null')
  THEN error('A value in $.context.custom.dimensions[*] is not an object')
  WHEN EXISTS(
    SELECT 1 FROM UNNEST([
      dimensions.customerInfo.ProfileType, dimensions.customerInfo.RoomName,
      dimensions.customerInfo.CustomerName, dimensions.customerInfo.UserName
    ]) AS member
    WHERE json_type(member) IN ('object', 'array')
  )
  THEN error('A value in $.context.custom.dimensions[*] is an array or object')
  ELSE true
END;
