-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- Orders: one row per record
-- The key OrderId is a guess: it was unique in the sample. Name a key in the recipe to settle it.
CREATE TABLE Orders (
  OrderId   bigint,
  OrderDate varchar,
  City      varchar,
  Total     double,
  PRIMARY KEY (OrderId)
);

INSERT INTO Orders
SELECT
  src.payload:OrderId::bigint    AS OrderId,
  src.payload:OrderDate::varchar AS OrderDate,
  src.payload:City::varchar      AS City,
  src.payload:Total::double      AS Total
FROM my_table AS src
WHERE CASE
  WHEN typeof(src.payload) NOT IN ('OBJECT', 'NULL_VALUE')
  THEN iff(typeof(src.payload) NOT IN ('OBJECT', 'NULL_VALUE'), 'The record is not an object', NULL)::boolean
  WHEN typeof(src.payload:OrderId) NOT IN ('INTEGER', 'NULL_VALUE')
  THEN iff(typeof(src.payload:OrderId) NOT IN ('INTEGER', 'NULL_VALUE'), '$.OrderId is not an integer', NULL)::boolean
  WHEN typeof(src.payload:Total) NOT IN ('INTEGER', 'DECIMAL', 'DOUBLE', 'NULL_VALUE')
  THEN iff(typeof(src.payload:Total) NOT IN ('INTEGER', 'DECIMAL', 'DOUBLE', 'NULL_VALUE'), '$.Total is not a number', NULL)::boolean
  ELSE true
END;

-- OrderDetails: one row per element of OrderDetails
CREATE TABLE OrderDetails (
  OrderId            bigint,
  OrderDetails_index bigint,
  OrderDetailId      bigint,
  ProductId          bigint,
  UnitPrice          double,
  Quantity           bigint,
  PRIMARY KEY (OrderId, OrderDetails_index),
  FOREIGN KEY (OrderId) REFERENCES Orders (OrderId)
);

INSERT INTO OrderDetails
SELECT
  src.payload:OrderId::bigint               AS OrderId,
  order_details.index                       AS OrderDetails_index,
  order_details.value:OrderDetailId::bigint AS OrderDetailId,
  order_details.value:ProductId::bigint     AS ProductId,
  order_details.value:UnitPrice::double     AS UnitPrice,
  order_details.value:Quantity::bigint      AS Quantity
FROM my_table AS src
CROSS JOIN LATERAL FLATTEN(
  INPUT => iff(
    CASE
      WHEN typeof(src.payload) NOT IN ('OBJECT', 'NULL_VALUE')
      THEN iff(typeof(src.payload) NOT IN ('OBJECT', 'NULL_VALUE'), 'The record is not an object', NULL)::boolean
      WHEN typeof(src.payload:OrderId) NOT IN ('INTEGER', 'NULL_VALUE')
      THEN iff(typeof(src.payload:OrderId) NOT IN ('INTEGER', 'NULL_VALUE'), '$.OrderId is not an integer', NULL)::boolean
      WHEN typeof(src.payload:OrderDetails) NOT IN ('ARRAY', 'NULL_VALUE')
      THEN iff(typeof(src.payload:OrderDetails) NOT IN ('ARRAY', 'NULL_VALUE'), '$.OrderDetails is not an array', NULL)::boolean
      ELSE true
    END,
    src.payload:OrderDetails,
    NULL
  ),
  MODE => 'ARRAY'
) AS order_details
WHERE CASE
  WHEN typeof(order_details.value) NOT IN ('OBJECT', 'NULL_VALUE')
  THEN iff(typeof(order_details.value) NOT IN ('OBJECT', 'NULL_VALUE'), '$.OrderDetails[*] is not an object', NULL)::boolean
  WHEN array_size(filter(
    array_construct(order_details.value:OrderDetailId, order_details.value:ProductId, order_details.value:Quantity),
    item -> typeof(item) NOT IN ('INTEGER', 'NULL_VALUE')
  )) > 0
  THEN iff(array_size(filter(
    array_construct(order_details.value:OrderDetailId, order_details.value:ProductId, order_details.value:Quantity),
    item -> typeof(item) NOT IN ('INTEGER', 'NULL_VALUE')
  )) > 0, 'A value in $.OrderDetails[*] is not an integer', NULL)::boolean
  WHEN typeof(order_details.value:UnitPrice) NOT IN ('INTEGER', 'DECIMAL', 'DOUBLE', 'NULL_VALUE')
  THEN iff(typeof(order_details.value:UnitPrice) NOT IN ('INTEGER', 'DECIMAL', 'DOUBLE', 'NULL_VALUE'), '$.OrderDetails[*].UnitPrice is not a number', NULL)::boolean
  ELSE true
END;
