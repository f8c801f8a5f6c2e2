-- Orders_flat: one row per element of OrderDetails
SELECT
  src.doc:OrderId::bigint                   AS OrderId,
  src.doc:OrderDate::varchar                AS OrderDate,
  src.doc:City::varchar                     AS City,
  src.doc:Total::double                     AS Total,
  order_details.index                       AS OrderDetails_index,
  order_details.value:OrderDetailId::bigint AS OrderDetails_OrderDetailId,
  order_details.value:ProductId::bigint     AS OrderDetails_ProductId,
  order_details.value:UnitPrice::double     AS OrderDetails_UnitPrice,
  order_details.value:Quantity::bigint      AS OrderDetails_Quantity
FROM {{ source('raw', 'orders') }} AS src
CROSS JOIN LATERAL FLATTEN(INPUT => src.doc:OrderDetails, OUTER => true, MODE => 'ARRAY') AS order_details
