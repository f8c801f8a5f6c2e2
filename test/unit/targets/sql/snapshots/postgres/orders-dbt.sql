-- Orders_flat: one row per element of OrderDetails
SELECT
  (src.doc ->> 'OrderId')::bigint                         AS "OrderId",
  src.doc ->> 'OrderDate'                                 AS "OrderDate",
  src.doc ->> 'City'                                      AS "City",
  (src.doc ->> 'Total')::double precision                 AS "Total",
  order_details.ordinality - 1                            AS "OrderDetails_index",
  (order_details.value ->> 'OrderDetailId')::bigint       AS "OrderDetails_OrderDetailId",
  (order_details.value ->> 'ProductId')::bigint           AS "OrderDetails_ProductId",
  (order_details.value ->> 'UnitPrice')::double precision AS "OrderDetails_UnitPrice",
  (order_details.value ->> 'Quantity')::bigint            AS "OrderDetails_Quantity"
FROM {{ source('raw', 'orders') }} AS src
LEFT JOIN LATERAL jsonb_array_elements(
  nullif((src.doc -> 'OrderDetails')::jsonb, 'null')
) WITH ORDINALITY AS order_details ON true
