-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

-- Orders: one row per record
-- The key OrderId is a guess: it was unique in the sample. Name a key in the recipe to settle it.
CREATE TABLE my_dataset.Orders (
  OrderId   INT64,
  OrderDate STRING,
  City      STRING,
  Total     FLOAT64,
  PRIMARY KEY (OrderId) NOT ENFORCED
);

INSERT INTO my_dataset.Orders
SELECT
  CAST(json_value(src.payload.OrderId) AS INT64) AS OrderId,
  json_value(src.payload.OrderDate)              AS OrderDate,
  json_value(src.payload.City)                   AS City,
  CAST(json_value(src.payload.Total) AS FLOAT64) AS Total
FROM my_dataset.my_table AS src
WHERE CASE
  WHEN json_type(src.payload) NOT IN ('object', 'null')
  THEN error('The record is not an object')
  WHEN EXISTS(
    SELECT 1 FROM UNNEST([src.payload.OrderId, src.payload.OrderDate, src.payload.City, src.payload.Total]) AS member
    WHERE json_type(member) IN ('object', 'array')
  )
  THEN error('A value in the record is an array or object')
  ELSE true
END;

-- OrderDetails: one row per element of OrderDetails
CREATE TABLE my_dataset.OrderDetails (
  OrderId            INT64,
  OrderDetails_index INT64,
  OrderDetailId      INT64,
  ProductId          INT64,
  UnitPrice          FLOAT64,
  Quantity           INT64,
  PRIMARY KEY (OrderId, OrderDetails_index) NOT ENFORCED,
  FOREIGN KEY (OrderId) REFERENCES my_dataset.Orders (OrderId) NOT ENFORCED
);

INSERT INTO my_dataset.OrderDetails
SELECT
  CAST(json_value(src.payload.OrderId) AS INT64)         AS OrderId,
  order_details_offset                                   AS OrderDetails_index,
  CAST(json_value(order_details.OrderDetailId) AS INT64) AS OrderDetailId,
  CAST(json_value(order_details.ProductId) AS INT64)     AS ProductId,
  CAST(json_value(order_details.UnitPrice) AS FLOAT64)   AS UnitPrice,
  CAST(json_value(order_details.Quantity) AS INT64)      AS Quantity
FROM my_dataset.my_table AS src
CROSS JOIN UNNEST(json_query_array(IF(
  CASE
    WHEN json_type(src.payload) NOT IN ('object', 'null')
    THEN error('The record is not an object')
    WHEN json_type(src.payload.OrderId) IN ('object', 'array')
    THEN error('$.OrderId is an array or object')
    WHEN json_type(src.payload.OrderDetails) NOT IN ('array', 'null')
    THEN error('$.OrderDetails is not an array')
    ELSE true
  END,
  src.payload.OrderDetails,
  NULL
))) AS order_details WITH OFFSET AS order_details_offset
WHERE CASE
  WHEN json_type(order_details) NOT IN ('object', 'null')
  THEN error('$.OrderDetails[*] is not an object')
  WHEN EXISTS(
    SELECT 1 FROM UNNEST([order_details.OrderDetailId, order_details.ProductId, order_details.UnitPrice, order_details.Quantity]) AS member
    WHERE json_type(member) IN ('object', 'array')
  )
  THEN error('A value in $.OrderDetails[*] is an array or object')
  ELSE true
END;
