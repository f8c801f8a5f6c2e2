-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- models/Orders.sql
WITH records AS (
  SELECT
    from_json(
      CAST(payload AS STRING),
      'STRUCT<
        OrderId: BIGINT,
        OrderDate: STRING,
        City: STRING,
        Total: DOUBLE,
        OrderDetails: ARRAY<STRUCT<
          OrderDetailId: BIGINT,
          ProductId: BIGINT,
          UnitPrice: DOUBLE,
          Quantity: BIGINT
        >>
      >',
      map('mode', 'FAILFAST')
    ) AS record
  FROM {{ source('landing', 'events') }}
)
SELECT
  record.OrderId                   AS OrderId,
  record.OrderDate                 AS OrderDate,
  record.City                      AS City,
  record.Total                     AS Total,
  order_details_item.OrderDetailId AS OrderDetails_OrderDetailId,
  order_details_item.ProductId     AS OrderDetails_ProductId,
  order_details_item.UnitPrice     AS OrderDetails_UnitPrice,
  order_details_item.Quantity      AS OrderDetails_Quantity
FROM records
-- One row per element of OrderDetails
LATERAL VIEW OUTER explode(record.OrderDetails) AS order_details_item
