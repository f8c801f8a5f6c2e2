-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- Orders: one row per element of OrderDetails
SELECT
  (record.doc ->> 'OrderId')::bigint                      AS "OrderId",
  record.doc ->> 'OrderDate'                              AS "OrderDate",
  record.doc ->> 'City'                                   AS "City",
  (record.doc ->> 'Total')::double precision              AS "Total",
  (order_details.value ->> 'OrderDetailId')::bigint       AS "OrderDetails_OrderDetailId",
  (order_details.value ->> 'ProductId')::bigint           AS "OrderDetails_ProductId",
  (order_details.value ->> 'UnitPrice')::double precision AS "OrderDetails_UnitPrice",
  (order_details.value ->> 'Quantity')::bigint            AS "OrderDetails_Quantity"
FROM my_table AS src
-- Unpacks each document once, and not again for every column.
CROSS JOIN LATERAL (SELECT src.payload::jsonb #> '{}' AS doc OFFSET 0) AS record
LEFT JOIN LATERAL jsonb_array_elements(
  nullif(record.doc -> 'OrderDetails', 'null')
) AS order_details ON true
WHERE CASE
  WHEN jsonb_typeof(record.doc) NOT IN ('object', 'null')
  THEN concat('The record is not an object')::boolean
  ELSE true
END
AND CASE
  WHEN jsonb_typeof(order_details.value) NOT IN ('object', 'null')
  THEN concat('$.OrderDetails[*] is not an object')::boolean
  ELSE true
END;
