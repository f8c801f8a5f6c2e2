-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

CREATE OR REPLACE TEMPORARY VIEW telemetry_raw (
  id STRING,
  context STRUCT<
    data: STRUCT<
      eventTime: STRING,
      samplingRate: STRING,
      isSynthetic: STRING
    >,
    session: STRUCT<isFirst: STRING, id: STRING>,
    custom: STRUCT<
      dimensions: ARRAY<STRUCT<
        customerInfo: STRUCT<
          ProfileType: STRING,
          RoomName: STRING,
          CustomerName: STRING,
          UserName: STRING
        >
      >>
    >
  >,
  _rid STRING,
  _ts BIGINT,
  _etag STRING
)
USING json
OPTIONS (path 'telemetry.json', multiLine 'true', mode 'FAILFAST');

CREATE OR REPLACE TEMPORARY VIEW telemetry_text
USING text
OPTIONS (path 'telemetry.json', wholetext 'true');

WITH records AS (
  SELECT *
  FROM telemetry_raw
  WHERE (
    -- Fails on a file with several values, of which Spark's reader would keep only the first.
    SELECT count(raise_error(concat('Not exactly one JSON value: ', left(value, 100))))
    FROM telemetry_text
    WHERE coalesce(json_array_length(concat('[', replace(value, '\ufeff'), ']')), 2) > 1
  ) = 0
)
SELECT
  id,
  context.data.eventTime                    AS context_data_eventTime,
  context.data.samplingRate                 AS context_data_samplingRate,
  context.data.isSynthetic                  AS context_data_isSynthetic,
  context.session.isFirst                   AS context_session_isFirst,
  context.session.id                        AS context_session_id,
  dimensions_item.customerInfo.ProfileType  AS context_custom_dimensions_customerInfo_ProfileType,
  dimensions_item.customerInfo.RoomName     AS context_custom_dimensions_customerInfo_RoomName,
  dimensions_item.customerInfo.CustomerName AS context_custom_dimensions_customerInfo_CustomerName,
  dimensions_item.customerInfo.UserName     AS context_custom_dimensions_customerInfo_UserName,
  _rid,
  _ts,
  _etag
FROM records
-- One row per element of context.custom.dimensions
LATERAL VIEW OUTER explode(context.custom.dimensions) AS dimensions_item;
