-- Orders_flat: one row per element of OrderDetails
SELECT
  CAST(json_value(src.doc.OrderId) AS INT64)             AS OrderId,
  json_value(src.doc.OrderDate)                          AS OrderDate,
  json_value(src.doc.City)                               AS City,
  CAST(json_value(src.doc.Total) AS FLOAT64)             AS Total,
  order_details_offset                                   AS OrderDetails_index,
  CAST(json_value(order_details.OrderDetailId) AS INT64) AS OrderDetails_OrderDetailId,
  CAST(json_value(order_details.ProductId) AS INT64)     AS OrderDetails_ProductId,
  CAST(json_value(order_details.UnitPrice) AS FLOAT64)   AS OrderDetails_UnitPrice,
  CAST(json_value(order_details.Quantity) AS INT64)      AS OrderDetails_Quantity
FROM {{ source('raw', 'orders') }} AS src
LEFT JOIN UNNEST(json_query_array(src.doc.OrderDetails)) AS order_details WITH OFFSET AS order_details_offset
