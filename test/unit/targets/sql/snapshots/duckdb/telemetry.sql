-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- telemetry: one row per element of context.custom.dimensions
WITH records AS (
  -- Numbers are cast from their text, as DuckDB would read 2.6 as 3. With '.0' added, a fraction fails.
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
      _ts:     'JSON',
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
  regexp_extract(context.data.eventTime, '^[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:]{8}([.][0-9]{1,6}0*)?(Z|[-+][0-9:]{5})$')::TIMESTAMPTZ AS context_data_eventTime,
  regexp_extract(context.data.samplingRate, '^-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?$')::DOUBLE AS context_data_samplingRate,
  regexp_extract(context.data.isSynthetic, '^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$')::BOOLEAN AS context_data_isSynthetic,
  regexp_extract(context.session.isFirst, '^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$')::BOOLEAN AS context_session_isFirst,
  context.session.id                        AS context_session_id,
  dimensions_item.customerInfo.ProfileType  AS context_custom_dimensions_customerInfo_ProfileType,
  dimensions_item.customerInfo.RoomName     AS context_custom_dimensions_customerInfo_RoomName,
  dimensions_item.customerInfo.CustomerName AS context_custom_dimensions_customerInfo_CustomerName,
  dimensions_item.customerInfo.UserName     AS context_custom_dimensions_customerInfo_UserName,
  _rid,
  (_ts || '.0')::BIGINT                     AS _ts,
  _etag
FROM with_dimensions;
