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
FROM my_table AS src;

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
CROSS JOIN UNNEST(CAST(json_extract(src.payload, '$.OrderDetails') AS array(json))) WITH ORDINALITY AS order_details (value, position);
