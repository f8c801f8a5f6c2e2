-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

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
WHERE CASE
  WHEN substr(json_format(json_extract(src.doc, '$')), 1, 1) NOT IN ('{', 'n')
  THEN fail('The record is not an object')
  WHEN any_match(
    ARRAY[
      json_extract(src.doc, '$.OrderId'), json_extract(src.doc, '$.OrderDate'),
      json_extract(src.doc, '$.City'), json_extract(src.doc, '$.Total')
    ],
    item -> substr(json_format(item), 1, 1) IN ('{', '[')
  )
  THEN fail('A value in the record is an array or object')
  WHEN substr(json_format(json_extract(src.doc, '$.OrderDetails')), 1, 1) NOT IN ('[', 'n')
  THEN fail('$.OrderDetails is not an array')
  ELSE true
END
AND CASE
  WHEN substr(json_format(order_details.value), 1, 1) NOT IN ('{', 'n')
  THEN fail('$.OrderDetails[*] is not an object')
  WHEN any_match(
    ARRAY[
      json_extract(order_details.value, '$.OrderDetailId'),
      json_extract(order_details.value, '$.ProductId'), json_extract(order_details.value, '$.UnitPrice'),
      json_extract(order_details.value, '$.Quantity')
    ],
    item -> substr(json_format(item), 1, 1) IN ('{', '[')
  )
  THEN fail('A value in $.OrderDetails[*] is an array or object')
  ELSE true
END
