-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- Orders: one row per element of OrderDetails
SELECT
  CAST(json_extract_scalar(src.payload, '$.OrderId') AS bigint)               AS OrderId,
  json_extract_scalar(src.payload, '$.OrderDate')                             AS OrderDate,
  json_extract_scalar(src.payload, '$.City')                                  AS City,
  CAST(json_extract_scalar(src.payload, '$.Total') AS double)                 AS Total,
  CAST(json_extract_scalar(order_details.value, '$.OrderDetailId') AS bigint) AS OrderDetails_OrderDetailId,
  CAST(json_extract_scalar(order_details.value, '$.ProductId') AS bigint)     AS OrderDetails_ProductId,
  CAST(json_extract_scalar(order_details.value, '$.UnitPrice') AS double)     AS OrderDetails_UnitPrice,
  CAST(json_extract_scalar(order_details.value, '$.Quantity') AS bigint)      AS OrderDetails_Quantity
FROM my_table AS src
LEFT JOIN UNNEST(CAST(json_extract(src.payload, '$.OrderDetails') AS array(json))) AS order_details (value) ON true
WHERE CASE
  WHEN substr(json_format(json_extract(src.payload, '$')), 1, 1) NOT IN ('{', 'n')
  THEN fail('The record is not an object')
  WHEN any_match(
    ARRAY[
      json_extract(src.payload, '$.OrderId'), json_extract(src.payload, '$.OrderDate'),
      json_extract(src.payload, '$.City'), json_extract(src.payload, '$.Total')
    ],
    item -> substr(json_format(item), 1, 1) IN ('{', '[')
  )
  THEN fail('A value in the record is an array or object')
  WHEN substr(json_format(json_extract(src.payload, '$.OrderDetails')), 1, 1) NOT IN ('[', 'n')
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
END;
