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
FROM my_dataset.my_table AS src;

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
CROSS JOIN UNNEST(json_query_array(src.payload.OrderDetails)) AS order_details WITH OFFSET AS order_details_offset;
