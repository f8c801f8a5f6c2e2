-- Orders_flat: one row per element of OrderDetails
SELECT
  CAST(json_extract_scalar(src.doc, '$.OrderId') AS bigint)                   AS OrderId,
  json_extract_scalar(src.doc, '$.OrderDate')                                 AS OrderDate,
  json_extract_scalar(src.doc, '$.City')                                      AS City,
  CAST(json_extract_scalar(src.doc, '$.Total') AS double)                     AS Total,
  order_details.position - 1                                                  AS OrderDetails_index,
  CAST(json_extract_scalar(order_details.value, '$.OrderDetailId') AS bigint) AS OrderDetails_OrderDetailId,
  CAST(json_extract_scalar(order_details.value, '$.ProductId') AS bigint)     AS OrderDetails_ProductId,
  CAST(json_extract_scalar(order_details.value, '$.UnitPrice') AS double)     AS OrderDetails_UnitPrice,
  CAST(json_extract_scalar(order_details.value, '$.Quantity') AS bigint)      AS OrderDetails_Quantity
FROM {{ source('raw', 'orders') }} AS src
LEFT JOIN UNNEST(CAST(json_extract(src.doc, '$.OrderDetails') AS array(json))) WITH ORDINALITY AS order_details (value, position) ON true
