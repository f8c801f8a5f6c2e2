-- Note: Synapse Link for Cosmos DB is closed to new projects. Mirroring in Fabric replaces it.
-- Note: The analytical store leaves out a later value of another type than the first, and no query can notice.

-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- telemetry: one row per element of context.custom.dimensions
SELECT
  source.id,
  source.eventTime,
  source.samplingRate,
  source.isSynthetic,
  source.isFirst,
  source.session_id,
  dimensions.ProfileType,
  dimensions.RoomName,
  dimensions.CustomerName,
  dimensions.UserName,
  source._rid,
  source._ts,
  source._etag
FROM OPENROWSET(
  PROVIDER = 'CosmosDB',
  CONNECTION = 'Account=account;Database=app',
  OBJECT = 'events',
  -- A credential whose identity is SHARED ACCESS SIGNATURE, and whose secret is a key of the account.
  SERVER_CREDENTIAL = 'credential_name'
) WITH (
  dimensions   varchar(max) COLLATE Latin1_General_100_BIN2_UTF8 '$.context.custom.dimensions',
  id           varchar(max) COLLATE Latin1_General_100_BIN2_UTF8 '$.id',
  eventTime    varchar(max) COLLATE Latin1_General_100_BIN2_UTF8 '$.context.data.eventTime',
  samplingRate varchar(max) COLLATE Latin1_General_100_BIN2_UTF8 '$.context.data.samplingRate',
  isSynthetic  varchar(max) COLLATE Latin1_General_100_BIN2_UTF8 '$.context.data.isSynthetic',
  isFirst      varchar(max) COLLATE Latin1_General_100_BIN2_UTF8 '$.context.session.isFirst',
  session_id   varchar(max) COLLATE Latin1_General_100_BIN2_UTF8 '$.context.session.id',
  _rid         varchar(max) COLLATE Latin1_General_100_BIN2_UTF8 '$._rid',
  _ts          bigint                                            '$._ts',
  _etag        varchar(max) COLLATE Latin1_General_100_BIN2_UTF8 '$._etag'
) AS source
OUTER APPLY OPENJSON(source.dimensions) WITH (
  ProfileType  nvarchar(max) '$.customerInfo.ProfileType',
  RoomName     nvarchar(max) '$.customerInfo.RoomName',
  CustomerName nvarchar(max) '$.customerInfo.CustomerName',
  UserName     nvarchar(max) '$.customerInfo.UserName'
) AS dimensions;
