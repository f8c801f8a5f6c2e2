-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- telemetry: one row per element of context.custom.dimensions
SELECT
  json_extract_scalar(src.payload, '$.id')                             AS id,
  CAST(replace(regexp_replace(json_extract_scalar(src.payload, '$.context.data.eventTime'), '^(?![0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:]{8}([.][0-9]{1,6}0*)?(Z|[-+][0-9:]{5})$)', 'Not instant: '), 'T', ' ') AS timestamp(6) with time zone) AS context_data_eventTime,
  CAST(regexp_replace(json_extract_scalar(src.payload, '$.context.data.samplingRate'), '^(?!-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?$)', 'Not double: ') AS double) AS context_data_samplingRate,
  CAST(regexp_replace(json_extract_scalar(src.payload, '$.context.data.isSynthetic'), '^(?!([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$)', 'Not boolean: ') AS boolean) AS context_data_isSynthetic,
  CAST(regexp_replace(json_extract_scalar(src.payload, '$.context.session.isFirst'), '^(?!([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$)', 'Not boolean: ') AS boolean) AS context_session_isFirst,
  json_extract_scalar(src.payload, '$.context.session.id')             AS context_session_id,
  json_extract_scalar(dimensions.value, '$.customerInfo.ProfileType')  AS context_custom_dimensions_customerInfo_ProfileType,
  json_extract_scalar(dimensions.value, '$.customerInfo.RoomName')     AS context_custom_dimensions_customerInfo_RoomName,
  json_extract_scalar(dimensions.value, '$.customerInfo.CustomerName') AS context_custom_dimensions_customerInfo_CustomerName,
  json_extract_scalar(dimensions.value, '$.customerInfo.UserName')     AS context_custom_dimensions_customerInfo_UserName,
  json_extract_scalar(src.payload, '$._rid')                           AS _rid,
  CAST(json_extract_scalar(src.payload, '$._ts') AS bigint)            AS _ts,
  json_extract_scalar(src.payload, '$._etag')                          AS _etag
FROM my_table AS src
LEFT JOIN UNNEST(CAST(json_extract(src.payload, '$.context.custom.dimensions') AS array(json))) AS dimensions (value) ON true
WHERE CASE
  WHEN any_match(
    ARRAY[
      json_extract(src.payload, '$'), json_extract(src.payload, '$.context'),
      json_extract(src.payload, '$.context.data'), json_extract(src.payload, '$.context.session'),
      json_extract(src.payload, '$.context.custom')
    ],
    item -> substr(json_format(item), 1, 1) NOT IN ('{', 'n')
  )
  THEN fail('A value in the record is not an object')
  WHEN any_match(
    ARRAY[
      json_extract(src.payload, '$.id'), json_extract(src.payload, '$.context.data.eventTime'),
      json_extract(src.payload, '$.context.data.samplingRate'),
      json_extract(src.payload, '$.context.data.isSynthetic'),
      json_extract(src.payload, '$.context.session.isFirst'),
      json_extract(src.payload, '$.context.session.id'), json_extract(src.payload, '$._rid'),
      json_extract(src.payload, '$._ts'), json_extract(src.payload, '$._etag')
    ],
    item -> substr(json_format(item), 1, 1) IN ('{', '[')
  )
  THEN fail('A value in the record is an array or object')
  WHEN substr(json_format(json_extract(src.payload, '$.context.custom.dimensions')), 1, 1) NOT IN ('[', 'n')
  THEN fail('$.context.custom.dimensions is not an array')
  ELSE true
END
AND CASE
  WHEN substr(json_format(dimensions.value), 1, 1) NOT IN ('{', 'n')
    OR substr(json_format(json_extract(dimensions.value, '$.customerInfo')), 1, 1) NOT IN ('{', 'n')
  THEN fail('A value in $.context.custom.dimensions[*] is not an object')
  WHEN any_match(
    ARRAY[
      json_extract(dimensions.value, '$.customerInfo.ProfileType'),
      json_extract(dimensions.value, '$.customerInfo.RoomName'),
      json_extract(dimensions.value, '$.customerInfo.CustomerName'),
      json_extract(dimensions.value, '$.customerInfo.UserName')
    ],
    item -> substr(json_format(item), 1, 1) IN ('{', '[')
  )
  THEN fail('A value in $.context.custom.dimensions[*] is an array or object')
  ELSE true
END;
