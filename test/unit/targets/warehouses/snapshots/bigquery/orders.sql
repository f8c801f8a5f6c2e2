-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- Orders: one row per element of OrderDetails
SELECT
  CAST(json_value(src.payload.OrderId) AS INT64)         AS OrderId,
  json_value(src.payload.OrderDate)                      AS OrderDate,
  json_value(src.payload.City)                           AS City,
  CAST(json_value(src.payload.Total) AS FLOAT64)         AS Total,
  CAST(json_value(order_details.OrderDetailId) AS INT64) AS OrderDetails_OrderDetailId,
  CAST(json_value(order_details.ProductId) AS INT64)     AS OrderDetails_ProductId,
  CAST(json_value(order_details.UnitPrice) AS FLOAT64)   AS OrderDetails_UnitPrice,
  CAST(json_value(order_details.Quantity) AS INT64)      AS OrderDetails_Quantity
FROM my_dataset.my_table AS src
LEFT JOIN UNNEST(json_query_array(src.payload.OrderDetails)) AS order_details
WHERE CASE
  WHEN json_type(src.payload) NOT IN ('object', 'null')
  THEN error('The record is not an object')
  WHEN EXISTS(
    SELECT 1 FROM UNNEST([src.payload.OrderId, src.payload.OrderDate, src.payload.City, src.payload.Total]) AS member
    WHERE json_type(member) IN ('object', 'array')
  )
  THEN error('A value in the record is an array or object')
  WHEN json_type(src.payload.OrderDetails) NOT IN ('array', 'null')
  THEN error('$.OrderDetails is not an array')
  ELSE true
END
AND CASE
  WHEN json_type(order_details) NOT IN ('object', 'null')
  THEN error('$.OrderDetails[*] is not an object')
  WHEN EXISTS(
    SELECT 1 FROM UNNEST([order_details.OrderDetailId, order_details.ProductId, order_details.UnitPrice, order_details.Quantity]) AS member
    WHERE json_type(member) IN ('object', 'array')
  )
  THEN error('A value in $.OrderDetails[*] is an array or object')
  ELSE true
END;
