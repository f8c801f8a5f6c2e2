-- The server opens the path itself. On Azure SQL, add a DATA_SOURCE and give the path within it.
-- Bytes stored in a column are decoded by that column's collation.
DECLARE @utf8 TABLE (content varchar(max) COLLATE Latin1_General_100_BIN2_UTF8);
INSERT INTO @utf8 SELECT BulkColumn FROM OPENROWSET(BULK 'C:\data\Orders.json', SINGLE_BLOB) AS bytes;
DECLARE @json nvarchar(max) = (SELECT content FROM @utf8);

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
  Total     float         '$.Total'
) AS record;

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
  OrderDetails nvarchar(max) '$.OrderDetails' AS JSON
) AS record
CROSS APPLY OPENJSON(record.OrderDetails) AS order_details_element
OUTER APPLY OPENJSON(order_details_element.value) WITH (
  OrderDetailId bigint '$.OrderDetailId',
  ProductId     bigint '$.ProductId',
  UnitPrice     float  '$.UnitPrice',
  Quantity      bigint '$.Quantity'
) AS order_details;
