-- Orders_flat: one row per element of OrderDetails
CREATE OR ALTER VIEW dbo.Orders_flat AS
SELECT
  record.OrderId,
  TRY_CAST(NULLIF(record.OrderDate, '') AS datetime2) AS OrderDate,
  record.City,
  record.Total,
  order_details.OrderDetails_OrderDetailId,
  order_details.OrderDetails_ProductId,
  order_details.OrderDetails_UnitPrice,
  order_details.OrderDetails_Quantity
FROM raw.Orders AS source
CROSS APPLY OPENJSON(source.body) WITH (
  OrderId      bigint        '$.OrderId',
  OrderDate    nvarchar(max) '$.OrderDate',
  City         nvarchar(max) '$.City',
  Total        float         '$.Total',
  OrderDetails nvarchar(max) '$.OrderDetails' AS JSON
) AS record
OUTER APPLY OPENJSON(record.OrderDetails) WITH (
  OrderDetails_OrderDetailId bigint '$.OrderDetailId',
  OrderDetails_ProductId     bigint '$.ProductId',
  OrderDetails_UnitPrice     float  '$.UnitPrice',
  OrderDetails_Quantity      bigint '$.Quantity'
) AS order_details;
GO
