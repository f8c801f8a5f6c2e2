-- telemetry: one row per element of context.custom.dimensions
WITH records AS (
  SELECT *
  FROM read_json(
    'telemetry.json',
    format = 'unstructured',
    columns = {
      id:      'VARCHAR',
      context: 'STRUCT(
        data    STRUCT(
          eventTime    VARCHAR,
          samplingRate VARCHAR,
          isSynthetic  VARCHAR
        ),
        session STRUCT(isFirst VARCHAR, id VARCHAR),
        custom  STRUCT(
          dimensions STRUCT(
            customerInfo STRUCT(
              ProfileType  VARCHAR,
              RoomName     VARCHAR,
              CustomerName VARCHAR,
              UserName     VARCHAR
            )
          )[]
        )
      )',
      _rid:    'VARCHAR',
      _ts:     'BIGINT',
      _etag:   'VARCHAR'
    }
  )
),
with_dimensions AS (
  SELECT
    *,
    -- [NULL] keeps a row that has no elements.
    unnest(coalesce(nullif(context.custom.dimensions, []), [NULL])) AS dimensions_item
  FROM records
)
SELECT
  id,
  context.data.eventTime::TIMESTAMPTZ       AS context_data_eventTime,
  context.data.samplingRate::DOUBLE         AS context_data_samplingRate,
  context.data.isSynthetic::BOOLEAN         AS context_data_isSynthetic,
  context.session.isFirst::BOOLEAN          AS context_session_isFirst,
  context.session.id                        AS context_session_id,
  dimensions_item.customerInfo.ProfileType  AS context_custom_dimensions_customerInfo_ProfileType,
  dimensions_item.customerInfo.RoomName     AS context_custom_dimensions_customerInfo_RoomName,
  dimensions_item.customerInfo.CustomerName AS context_custom_dimensions_customerInfo_CustomerName,
  dimensions_item.customerInfo.UserName     AS context_custom_dimensions_customerInfo_UserName,
  _rid,
  _ts,
  _etag
FROM with_dimensions;
