-- Orders_flat: one row per element of OrderDetails
WITH records AS (
  SELECT
    TRY_CAST(doc::JSON AS STRUCT(
      OrderId      BIGINT,
      OrderDate    VARCHAR,
      City         VARCHAR,
      Total        DOUBLE,
      OrderDetails STRUCT(
        OrderDetailId BIGINT,
        ProductId     BIGINT,
        UnitPrice     DOUBLE,
        Quantity      BIGINT
      )[]
    )) AS doc
  FROM {{ source('raw', 'orders') }}
),
with_order_details AS (
  SELECT
    *,
    -- [NULL] keeps a row that has no elements.
    unnest(coalesce(nullif(doc.OrderDetails, []), [NULL])) AS order_details_item,
    unnest(range(len(doc.OrderDetails))) AS order_details_index
  FROM records
)
SELECT
  doc.OrderId                      AS OrderId,
  doc.OrderDate                    AS OrderDate,
  doc.City                         AS City,
  doc.Total                        AS Total,
  order_details_index              AS OrderDetails_index,
  order_details_item.OrderDetailId AS OrderDetails_OrderDetailId,
  order_details_item.ProductId     AS OrderDetails_ProductId,
  order_details_item.UnitPrice     AS OrderDetails_UnitPrice,
  order_details_item.Quantity      AS OrderDetails_Quantity
FROM with_order_details
