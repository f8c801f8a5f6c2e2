-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- Orders: one row per element of OrderDetails
CREATE EXTERNAL TABLE dbo.Orders WITH (
  LOCATION    = 'Orders/',
  DATA_SOURCE = output_data_source,
  FILE_FORMAT = parquet_format
) AS
SELECT
  record.OrderId,
  record.OrderDate,
  record.City,
  record.Total,
  order_details.OrderDetails_OrderDetailId,
  order_details.OrderDetails_ProductId,
  order_details.OrderDetails_UnitPrice,
  order_details.OrderDetails_Quantity
FROM OPENROWSET(
  BULK 'orders/*.json',
  DATA_SOURCE = 'data_source',
  -- JSON has no vertical tab (0x0b), so each file is read whole.
  FORMAT = 'CSV',
  FIELDTERMINATOR = '0x0b',
  FIELDQUOTE = '0x0b',
  ROWTERMINATOR = '0x0b'
) WITH (doc nvarchar(max)) AS source
-- OPENJSON would stop at the end of the first value, so a cast fails on a file that has more.
CROSS APPLY (
  SELECT CASE
    WHEN ISJSON(source.doc) = 0
    THEN CAST(CAST('The text is not one JSON array.' AS int) AS nvarchar(max))
    ELSE source.doc
  END AS doc
) AS whole
CROSS APPLY OPENJSON(whole.doc) WITH (
  OrderId      bigint        '$.OrderId',
  OrderDate    nvarchar(max) '$.OrderDate',
  City         nvarchar(max) '$.City',
  Total        float         '$.Total',
  as_scalar    nvarchar(max) '$',
  OrderDetails nvarchar(max) '$.OrderDetails' AS JSON,
  as_json      nvarchar(max) '$' AS JSON
) AS record
-- Fails on a value that would be misread, by a cast that quotes its place.
-- OPENJSON's types are 0 null, 1 string, 2 number, 3 boolean, 4 array and 5 object.
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.' + [key] AS misfit
    FROM OPENJSON(record.as_json) AS member
    WHERE [key] IN ('OrderId', 'Total') AND type NOT IN (0, 2)
       OR [key] IN ('OrderDate', 'City') AND type > 3
       OR [key] = 'OrderDetails' AND type NOT IN (0, 4)
    UNION ALL
    SELECT '$' WHERE record.as_scalar IS NOT NULL OR LEFT(record.as_json, 1) = '['
  ) AS found
) AS record_guard
OUTER APPLY OPENJSON(record.OrderDetails) WITH (
  OrderDetails_OrderDetailId bigint        '$.OrderDetailId',
  OrderDetails_ProductId     bigint        '$.ProductId',
  OrderDetails_UnitPrice     float         '$.UnitPrice',
  OrderDetails_Quantity      bigint        '$.Quantity',
  as_scalar                  nvarchar(max) '$',
  as_json                    nvarchar(max) '$' AS JSON
) AS order_details
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.OrderDetails[*].' + [key] AS misfit
    FROM OPENJSON(order_details.as_json) AS member
    WHERE [key] IN ('OrderDetailId', 'ProductId', 'Quantity', 'UnitPrice') AND type NOT IN (0, 2)
    UNION ALL
    SELECT '$.OrderDetails[*]' WHERE order_details.as_scalar IS NOT NULL OR LEFT(order_details.as_json, 1) = '['
  ) AS found
) AS order_details_guard
WHERE COALESCE(record_guard.failure, order_details_guard.failure, 1) = 1;
