-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- Orders: one row per record
-- The key OrderId is a guess: it was unique in the sample. Name a key in the recipe to settle it.
CREATE TABLE Orders (
  OrderId   bigint,
  OrderDate varchar,
  City      varchar,
  Total     double
);

INSERT INTO Orders
SELECT
  CAST(json_extract_scalar(src.payload, '$.OrderId') AS bigint) AS OrderId,
  json_extract_scalar(src.payload, '$.OrderDate')               AS OrderDate,
  json_extract_scalar(src.payload, '$.City')                    AS City,
  CAST(json_extract_scalar(src.payload, '$.Total') AS double)   AS Total
FROM my_table AS src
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
  ELSE true
END;

-- OrderDetails: one row per element of OrderDetails
CREATE TABLE OrderDetails (
  OrderId            bigint,
  OrderDetails_index bigint,
  OrderDetailId      bigint,
  ProductId          bigint,
  UnitPrice          double,
  Quantity           bigint
);

INSERT INTO OrderDetails
SELECT
  CAST(json_extract_scalar(src.payload, '$.OrderId') AS bigint)               AS OrderId,
  order_details.position - 1                                                  AS OrderDetails_index,
  CAST(json_extract_scalar(order_details.value, '$.OrderDetailId') AS bigint) AS OrderDetailId,
  CAST(json_extract_scalar(order_details.value, '$.ProductId') AS bigint)     AS ProductId,
  CAST(json_extract_scalar(order_details.value, '$.UnitPrice') AS double)     AS UnitPrice,
  CAST(json_extract_scalar(order_details.value, '$.Quantity') AS bigint)      AS Quantity
FROM my_table AS src
CROSS JOIN UNNEST(
  CAST(IF(
    CASE
      WHEN substr(json_format(json_extract(src.payload, '$')), 1, 1) NOT IN ('{', 'n')
      THEN fail('The record is not an object')
      WHEN substr(json_format(json_extract(src.payload, '$.OrderId')), 1, 1) IN ('{', '[')
      THEN fail('$.OrderId is an array or object')
      WHEN substr(json_format(json_extract(src.payload, '$.OrderDetails')), 1, 1) NOT IN ('[', 'n')
      THEN fail('$.OrderDetails is not an array')
      ELSE true
    END,
    json_extract(src.payload, '$.OrderDetails')
  ) AS array(json))
) WITH ORDINALITY AS order_details (value, position)
WHERE CASE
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
