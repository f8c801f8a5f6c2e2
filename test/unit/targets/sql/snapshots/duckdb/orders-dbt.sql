-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- Orders_flat: one row per element of OrderDetails
WITH records AS (
  -- Numbers are cast from their text, as DuckDB would read 2.6 as 3. With '.0' added, a fraction fails.
  SELECT
    TRY_CAST(doc::JSON AS STRUCT(
      OrderId      JSON,
      OrderDate    VARCHAR,
      City         VARCHAR,
      Total        VARCHAR,
      OrderDetails STRUCT(
        OrderDetailId JSON,
        ProductId     JSON,
        UnitPrice     VARCHAR,
        Quantity      JSON
      )[]
    )) AS doc
  FROM {{ source('raw', 'orders') }}
  WHERE CASE
    WHEN NOT list_has_all(['OBJECT', 'NULL'], json_type(doc, ['$']))
    THEN error('$ is not an object')
    WHEN NOT list_has_all(['OBJECT', 'NULL'], json_type(doc, '$.OrderDetails[*]'))
    THEN error('$.OrderDetails[*] is not an object')
    WHEN NOT list_has_all(['ARRAY', 'NULL'], json_type(doc, ['$.OrderDetails']))
    THEN error('$.OrderDetails is not an array')
    ELSE true
  END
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
  (doc.OrderId || '.0')::BIGINT                      AS OrderId,
  doc.OrderDate                                      AS OrderDate,
  doc.City                                           AS City,
  doc.Total::DOUBLE                                  AS Total,
  order_details_index                                AS OrderDetails_index,
  (order_details_item.OrderDetailId || '.0')::BIGINT AS OrderDetails_OrderDetailId,
  (order_details_item.ProductId || '.0')::BIGINT     AS OrderDetails_ProductId,
  order_details_item.UnitPrice::DOUBLE               AS OrderDetails_UnitPrice,
  (order_details_item.Quantity || '.0')::BIGINT      AS OrderDetails_Quantity
FROM with_order_details
