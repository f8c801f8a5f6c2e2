-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- telemetry: one row per element of context.custom.dimensions
SELECT
  src.payload:id::varchar                             AS id,
  CASE
    WHEN NOT (regexp_instr(
      src.payload:context.data.eventTime::varchar,
      '^[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:]{8}([.][0-9]{1,6}0*)?(Z|[-+][0-9:]{5})$'
    ) > 0)
    THEN ('Not instant: ' || src.payload:context.data.eventTime::varchar)::timestamp_ltz
    ELSE src.payload:context.data.eventTime::varchar::timestamp_ltz
  END                                                 AS context_data_eventTime,
  CASE
    WHEN NOT (regexp_instr(
      src.payload:context.data.samplingRate::varchar,
      '^-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?$'
    ) > 0)
    THEN ('Not double: ' || src.payload:context.data.samplingRate::varchar)::double
    ELSE src.payload:context.data.samplingRate::varchar::double
  END                                                 AS context_data_samplingRate,
  CASE
    WHEN NOT (regexp_instr(
      src.payload:context.data.isSynthetic::varchar,
      '^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$'
    ) > 0)
    THEN ('Not boolean: ' || src.payload:context.data.isSynthetic::varchar)::boolean
    ELSE src.payload:context.data.isSynthetic::varchar::boolean
  END                                                 AS context_data_isSynthetic,
  CASE
    WHEN NOT (regexp_instr(
      src.payload:context.session.isFirst::varchar,
      '^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$'
    ) > 0)
    THEN ('Not boolean: ' || src.payload:context.session.isFirst::varchar)::boolean
    ELSE src.payload:context.session.isFirst::varchar::boolean
  END                                                 AS context_session_isFirst,
  src.payload:context.session.id::varchar             AS context_session_id,
  dimensions.value:customerInfo.ProfileType::varchar  AS context_custom_dimensions_customerInfo_ProfileType,
  dimensions.value:customerInfo.RoomName::varchar     AS context_custom_dimensions_customerInfo_RoomName,
  dimensions.value:customerInfo.CustomerName::varchar AS context_custom_dimensions_customerInfo_CustomerName,
  dimensions.value:customerInfo.UserName::varchar     AS context_custom_dimensions_customerInfo_UserName,
  src.payload:_rid::varchar                           AS _rid,
  src.payload:_ts::bigint                             AS _ts,
  src.payload:_etag::varchar                          AS _etag
FROM my_table AS src
CROSS JOIN LATERAL FLATTEN(INPUT => src.payload:context.custom.dimensions, OUTER => true, MODE => 'ARRAY') AS dimensions
WHERE CASE
  WHEN array_size(filter(
    array_construct(
      src.payload, src.payload:context, src.payload:context.data, src.payload:context.session,
      src.payload:context.custom
    ),
    item -> typeof(item) NOT IN ('OBJECT', 'NULL_VALUE')
  )) > 0
  THEN iff(array_size(filter(
    array_construct(
      src.payload, src.payload:context, src.payload:context.data, src.payload:context.session,
      src.payload:context.custom
    ),
    item -> typeof(item) NOT IN ('OBJECT', 'NULL_VALUE')
  )) > 0, 'A value in the record is not an object', NULL)::boolean
  WHEN typeof(src.payload:_ts) NOT IN ('INTEGER', 'NULL_VALUE')
  THEN iff(typeof(src.payload:_ts) NOT IN ('INTEGER', 'NULL_VALUE'), '$._ts is not an integer', NULL)::boolean
  WHEN typeof(src.payload:context.custom.dimensions) NOT IN ('ARRAY', 'NULL_VALUE')
  THEN iff(typeof(src.payload:context.custom.dimensions) NOT IN ('ARRAY', 'NULL_VALUE'), '$.context.custom.dimensions is not an array', NULL)::boolean
  ELSE true
END
AND CASE
  WHEN typeof(dimensions.value) NOT IN ('OBJECT', 'NULL_VALUE')
    OR typeof(dimensions.value:customerInfo) NOT IN ('OBJECT', 'NULL_VALUE')
  THEN iff(typeof(dimensions.value) NOT IN ('OBJECT', 'NULL_VALUE')
    OR typeof(dimensions.value:customerInfo) NOT IN ('OBJECT', 'NULL_VALUE'), 'A value in $.context.custom.dimensions[*] is not an object', NULL)::boolean
  ELSE true
END;
