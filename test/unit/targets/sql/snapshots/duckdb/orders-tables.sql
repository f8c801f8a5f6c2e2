CREATE OR REPLACE TEMP TABLE records AS
SELECT *
FROM read_json(
  'Orders.json',
  format = 'array',
  columns = {
    OrderId:      'BIGINT',
    OrderDate:    'VARCHAR',
    City:         'VARCHAR',
    Total:        'DOUBLE',
    OrderDetails: 'STRUCT(
      OrderDetailId BIGINT,
      ProductId     BIGINT,
      UnitPrice     DOUBLE,
      Quantity      BIGINT
    )[]'
  }
);

-- Orders: one row per record
-- The key OrderId is a guess: it was unique in the sample. Name a key in the recipe to settle it.
CREATE TABLE Orders (
  OrderId   BIGINT,
  OrderDate VARCHAR,
  City      VARCHAR,
  Total     DOUBLE,
  PRIMARY KEY (OrderId)
);

INSERT INTO Orders
SELECT
  OrderId,
  OrderDate,
  City,
  Total
FROM records;

-- OrderDetails: one row per element of OrderDetails
CREATE TABLE OrderDetails (
  OrderId            BIGINT,
  OrderDetails_index BIGINT,
  OrderDetailId      BIGINT,
  ProductId          BIGINT,
  UnitPrice          DOUBLE,
  Quantity           BIGINT,
  PRIMARY KEY (OrderId, OrderDetails_index),
  FOREIGN KEY (OrderId) REFERENCES Orders (OrderId)
);

INSERT INTO OrderDetails
WITH with_order_details AS (
  SELECT
    *,
    unnest(OrderDetails) AS order_details_item,
    unnest(range(len(OrderDetails))) AS order_details_index
  FROM records
)
SELECT
  OrderId,
  order_details_index              AS OrderDetails_index,
  order_details_item.OrderDetailId AS OrderDetailId,
  order_details_item.ProductId     AS ProductId,
  order_details_item.UnitPrice     AS UnitPrice,
  order_details_item.Quantity      AS Quantity
FROM with_order_details;
