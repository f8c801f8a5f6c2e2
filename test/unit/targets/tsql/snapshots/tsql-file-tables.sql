-- Note: This code needs at least SQL Server 2019 or Azure SQL, for UTF-8.

-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- The server opens the path itself, which takes the permission ADMINISTER BULK OPERATIONS.
-- On Azure SQL, add a DATA_SOURCE that has a credential, and give the path within it.
-- Bytes stored in a column are decoded by that column's collation.
DECLARE @utf8 TABLE (content varchar(max) COLLATE Latin1_General_100_BIN2_UTF8);
INSERT INTO @utf8 SELECT BulkColumn FROM OPENROWSET(BULK 'C:\data\Orders.json', SINGLE_BLOB) AS bytes;
DECLARE @json nvarchar(max) = (SELECT content FROM @utf8);
IF ISJSON(@json) = 0 THROW 50000, 'The text is not one JSON array.', 1;

-- Orders: one row per record
-- The key OrderId is a guess: it was unique in the sample. Name a key in the recipe to settle it.
CREATE TABLE dbo.Orders (
  OrderId   bigint NOT NULL,
  OrderDate nvarchar(max),
  City      nvarchar(max),
  Total     float,
  PRIMARY KEY (OrderId)
);

INSERT INTO dbo.Orders
SELECT
  record.OrderId,
  record.OrderDate,
  record.City,
  record.Total
FROM OPENJSON(@json) WITH (
  OrderId   bigint        '$.OrderId',
  OrderDate nvarchar(max) '$.OrderDate',
  City      nvarchar(max) '$.City',
  Total     float         '$.Total',
  as_scalar nvarchar(max) '$',
  as_json   nvarchar(max) '$' AS JSON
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
    UNION ALL
    SELECT '$' WHERE record.as_scalar IS NOT NULL OR LEFT(record.as_json, 1) = '['
  ) AS found
) AS record_guard
WHERE COALESCE(record_guard.failure, 1) = 1;

-- OrderDetails: one row per element of OrderDetails
CREATE TABLE dbo.OrderDetails (
  OrderId            bigint NOT NULL,
  OrderDetails_index bigint NOT NULL,
  OrderDetailId      bigint,
  ProductId          bigint,
  UnitPrice          float,
  Quantity           bigint,
  PRIMARY KEY (OrderId, OrderDetails_index),
  FOREIGN KEY (OrderId) REFERENCES dbo.Orders (OrderId)
);

INSERT INTO dbo.OrderDetails
SELECT
  record.OrderId,
  CAST(order_details_element.[key] AS bigint) AS OrderDetails_index,
  order_details.OrderDetailId,
  order_details.ProductId,
  order_details.UnitPrice,
  order_details.Quantity
FROM OPENJSON(@json) WITH (
  OrderId      bigint        '$.OrderId',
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
    WHERE [key] = 'OrderId' AND type NOT IN (0, 2)
       OR [key] = 'OrderDetails' AND type NOT IN (0, 4)
    UNION ALL
    SELECT '$' WHERE record.as_scalar IS NOT NULL OR LEFT(record.as_json, 1) = '['
  ) AS found
) AS record_guard
CROSS APPLY OPENJSON(COALESCE(CAST(record_guard.failure AS nvarchar(max)), record.OrderDetails)) AS order_details_element
OUTER APPLY OPENJSON(order_details_element.value) WITH (
  OrderDetailId bigint '$.OrderDetailId',
  ProductId     bigint '$.ProductId',
  UnitPrice     float  '$.UnitPrice',
  Quantity      bigint '$.Quantity'
) AS order_details
CROSS APPLY (
  SELECT CAST('Does not fit: ' + MIN(misfit) AS int) AS failure
  FROM (
    SELECT '$.OrderDetails[*].' + [key] AS misfit
    FROM OPENJSON(order_details_element.value) AS member
    WHERE [key] IN ('OrderDetailId', 'ProductId', 'Quantity', 'UnitPrice') AND type NOT IN (0, 2)
    UNION ALL
    SELECT '$.OrderDetails[*]'
    WHERE CASE WHEN order_details_element.type < 4 THEN order_details_element.value END IS NOT NULL OR LEFT(CASE WHEN order_details_element.type > 3 THEN order_details_element.value END, 1) = '['
  ) AS found
) AS order_details_guard
WHERE COALESCE(order_details_guard.failure, 1) = 1;
