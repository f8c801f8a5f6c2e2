-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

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

CREATE OR REPLACE TEMPORARY VIEW orders_text
USING text
OPTIONS (path 'Orders.json', wholetext 'true');

CREATE OR REPLACE TEMPORARY VIEW orders_records AS
SELECT *
FROM orders_raw
WHERE (
  -- Fails on a file with several values, of which Spark's reader would keep only the first.
  SELECT count(raise_error(concat('Not exactly one JSON value: ', left(value, 100))))
  FROM orders_text
  WHERE coalesce(json_array_length(concat('[', replace(value, '\ufeff'), ']')), 2) > 1
) = 0;

-- The key OrderId is a guess: it was unique in the sample. Name a key in the recipe to settle it.
-- On Databricks write DELTA for PARQUET, which it refuses for a managed table.
CREATE TABLE Orders USING PARQUET AS
SELECT
  OrderId,
  OrderDate,
  City,
  Total
FROM orders_records;

-- OrderDetails belongs to Orders by OrderId.
-- On Databricks write DELTA for PARQUET, which it refuses for a managed table.
CREATE TABLE OrderDetails USING PARQUET AS
SELECT
  OrderId,
  CAST(order_details_index AS BIGINT) AS OrderDetails_index,
  order_details_item.OrderDetailId    AS OrderDetailId,
  order_details_item.ProductId        AS ProductId,
  order_details_item.UnitPrice        AS UnitPrice,
  order_details_item.Quantity         AS Quantity
FROM orders_records
-- One row per element of OrderDetails
LATERAL VIEW posexplode(OrderDetails) AS order_details_index, order_details_item;
