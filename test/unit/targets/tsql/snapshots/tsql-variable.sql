-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

DECLARE @json nvarchar(max) = N'your JSON document';

-- telemetry: one row per element of context.custom.dimensions
SELECT
  record.id,
  record.context_data_eventTime,
  record.context_data_samplingRate,
  record.context_data_isSynthetic,
  record.context_session_isFirst,
  record.context_session_id,
  dimensions.context_custom_dimensions_customerInfo_ProfileType,
  dimensions.context_custom_dimensions_customerInfo_RoomName,
  dimensions.context_custom_dimensions_customerInfo_CustomerName,
  dimensions.context_custom_dimensions_customerInfo_UserName,
  record._rid,
  record._ts,
  record._etag
-- In brackets, any value gives one row, and text after it is an error.
FROM OPENJSON('[' + @json + ']') WITH (
  id                        nvarchar(max) '$.id',
  context_data_eventTime    nvarchar(max) '$.context.data.eventTime',
  context_data_samplingRate nvarchar(max) '$.context.data.samplingRate',
  context_data_isSynthetic  nvarchar(max) '$.context.data.isSynthetic',
  context_session_isFirst   nvarchar(max) '$.context.session.isFirst',
  context_session_id        nvarchar(max) '$.context.session.id',
  _rid                      nvarchar(max) '$._rid',
  _ts                       bigint        '$._ts',
  _etag                     nvarchar(max) '$._etag',
  as_scalar                 nvarchar(max) '$',
  dimensions                nvarchar(max) '$.context.custom.dimensions' AS JSON,
  as_json                   nvarchar(max) '$' AS JSON,
  context                   nvarchar(max) '$.context' AS JSON,
  data                      nvarchar(max) '$.context.data' AS JSON,
  session                   nvarchar(max) '$.context.session' AS JSON,
  custom                    nvarchar(max) '$.context.custom' AS JSON
) AS record
-- Fails on a value that would be misread, by a cast that quotes its place.
-- OPENJSON's types are 0 null, 1 string, 2 number, 3 boolean, 4 array and 5 object.
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.' + [key] AS misfit
    FROM OPENJSON(record.as_json) AS member
    WHERE [key] = 'context' AND type NOT IN (0, 5)
       OR [key] IN ('id', '_rid', '_etag') AND type > 3
       OR [key] = '_ts' AND type NOT IN (0, 2)
    UNION ALL
    SELECT '$.context.' + [key]
    FROM OPENJSON(record.context) AS member
    WHERE [key] IN ('data', 'session', 'custom') AND type NOT IN (0, 5)
    UNION ALL
    SELECT '$.context.data.' + [key]
    FROM OPENJSON(record.data) AS member
    WHERE [key] IN ('eventTime', 'samplingRate', 'isSynthetic') AND type > 3
    UNION ALL
    SELECT '$.context.session.' + [key]
    FROM OPENJSON(record.session) AS member
    WHERE [key] IN ('isFirst', 'id') AND type > 3
    UNION ALL
    SELECT '$.context.custom.' + [key]
    FROM OPENJSON(record.custom) AS member
    WHERE [key] = 'dimensions' AND type NOT IN (0, 4)
    UNION ALL
    SELECT '$' WHERE record.as_scalar IS NOT NULL OR LEFT(record.as_json, 1) = '['
  ) AS found
) AS record_guard
OUTER APPLY OPENJSON(record.dimensions) WITH (
  context_custom_dimensions_customerInfo_ProfileType  nvarchar(max) '$.customerInfo.ProfileType',
  context_custom_dimensions_customerInfo_RoomName     nvarchar(max) '$.customerInfo.RoomName',
  context_custom_dimensions_customerInfo_CustomerName nvarchar(max) '$.customerInfo.CustomerName',
  context_custom_dimensions_customerInfo_UserName     nvarchar(max) '$.customerInfo.UserName',
  as_scalar                                           nvarchar(max) '$',
  as_json                                             nvarchar(max) '$' AS JSON,
  customerInfo                                        nvarchar(max) '$.customerInfo' AS JSON
) AS dimensions
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.context.custom.dimensions[*].' + [key] AS misfit
    FROM OPENJSON(dimensions.as_json) AS member
    WHERE [key] = 'customerInfo' AND type NOT IN (0, 5)
    UNION ALL
    SELECT '$.context.custom.dimensions[*].customerInfo.' + [key]
    FROM OPENJSON(dimensions.customerInfo) AS member
    WHERE [key] IN ('ProfileType', 'RoomName', 'CustomerName', 'UserName') AND type > 3
    UNION ALL
    SELECT '$.context.custom.dimensions[*]'
    WHERE dimensions.as_scalar IS NOT NULL OR LEFT(dimensions.as_json, 1) = '['
  ) AS found
) AS dimensions_guard
WHERE COALESCE(record_guard.failure, dimensions_guard.failure, 1) = 1;
