-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- Orders: one row per element of OrderDetails
WITH records AS (
  -- Numbers are cast from their text, as DuckDB would read 2.6 as 3. With '.0' added, a fraction fails.
  SELECT *
  FROM read_json(
    'Orders.json',
    format = 'array',
    columns = {
      OrderId:      'JSON',
      OrderDate:    'VARCHAR',
      City:         'VARCHAR',
      Total:        'VARCHAR',
      OrderDetails: 'STRUCT(
        OrderDetailId JSON,
        ProductId     JSON,
        UnitPrice     VARCHAR,
        Quantity      JSON
      )[]'
    }
  )
),
with_order_details AS (
  SELECT
    *,
    -- [NULL] keeps a row that has no elements.
    unnest(coalesce(nullif(OrderDetails, []), [NULL])) AS order_details_item
  FROM records
)
SELECT
  (OrderId || '.0')::BIGINT                          AS OrderId,
  OrderDate,
  City,
  Total::DOUBLE                                      AS Total,
  (order_details_item.OrderDetailId || '.0')::BIGINT AS OrderDetails_OrderDetailId,
  (order_details_item.ProductId || '.0')::BIGINT     AS OrderDetails_ProductId,
  order_details_item.UnitPrice::DOUBLE               AS OrderDetails_UnitPrice,
  (order_details_item.Quantity || '.0')::BIGINT      AS OrderDetails_Quantity
FROM with_order_details;
