CREATE OR REPLACE TEMPORARY VIEW orders_raw (
  OrderId BIGINT,
  OrderDate STRING,
  City STRING,
  Total DOUBLE,
  OrderDetails ARRAY<STRUCT<
    OrderDetailId: BIGINT,
    ProductId: BIGINT,
    UnitPrice: DOUBLE,
    Quantity: BIGINT
  >>
)
USING json
OPTIONS (path 'Orders.json', multiLine 'true', mode 'FAILFAST');

-- The key OrderId is a guess: it was unique in the sample. Name a key in the recipe to settle it.
CREATE TABLE Orders USING PARQUET AS
SELECT
  OrderId,
  OrderDate,
  City,
  Total
FROM orders_raw;

-- OrderDetails belongs to Orders by OrderId.
CREATE TABLE OrderDetails USING PARQUET AS
SELECT
  OrderId,
  CAST(order_details_index AS BIGINT) AS OrderDetails_index,
  order_details_item.OrderDetailId    AS OrderDetailId,
  order_details_item.ProductId        AS ProductId,
  order_details_item.UnitPrice        AS UnitPrice,
  order_details_item.Quantity         AS Quantity
FROM orders_raw
-- One row per element of OrderDetails
LATERAL VIEW posexplode(OrderDetails) AS order_details_index, order_details_item;
