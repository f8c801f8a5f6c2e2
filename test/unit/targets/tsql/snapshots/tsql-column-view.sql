-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- Orders_flat: one row per element of OrderDetails
CREATE OR ALTER VIEW dbo.Orders_flat AS
SELECT
  record.OrderId,
  CAST(record.OrderDate AS datetime2) AS OrderDate,
  record.City,
  record.Total,
  order_details.OrderDetails_OrderDetailId,
  order_details.OrderDetails_ProductId,
  order_details.OrderDetails_UnitPrice,
  order_details.OrderDetails_Quantity
FROM raw.Orders AS source
CROSS APPLY OPENJSON(CAST(source.body AS nvarchar(max))) WITH (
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
    SELECT '$.OrderDetails[*].' + [key] COLLATE DATABASE_DEFAULT AS misfit
    FROM OPENJSON(order_details.as_json) AS member
    WHERE [key] IN ('OrderDetailId', 'ProductId', 'Quantity', 'UnitPrice') AND type NOT IN (0, 2)
    UNION ALL
    SELECT 'OrderDate is not timestamp: ' + record.OrderDate
    WHERE record.OrderDate NOT LIKE '____-__-__[T ]__:__:__%' OR record.OrderDate LIKE '%:%[^0-9:.]%'
       OR record.OrderDate LIKE '%.______%[1-9]%'
    UNION ALL
    SELECT '$.OrderDetails[*]' WHERE order_details.as_scalar IS NOT NULL OR LEFT(order_details.as_json, 1) = '['
  ) AS found
) AS order_details_guard
WHERE COALESCE(record_guard.failure, order_details_guard.failure, 1) = 1;
GO
