-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

CREATE OR REPLACE TEMP TABLE records AS
-- Numbers are cast from their text, as DuckDB would read 2.6 as 3. With '.0' added, a fraction fails.
SELECT *
FROM read_json(
  'Orders.json',
  format = 'array',
  columns = {
    OrderId:      'JSON',
    OrderDate:    'VARCHAR',
    City:         'VARCHAR',
    Total:        'VARCHAR',
    OrderDetails: 'STRUCT(
      OrderDetailId JSON,
      ProductId     JSON,
      UnitPrice     VARCHAR,
      Quantity      JSON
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
  (OrderId || '.0')::BIGINT AS OrderId,
  OrderDate,
  City,
  Total::DOUBLE             AS Total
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
  (OrderId || '.0')::BIGINT                          AS OrderId,
  order_details_index                                AS OrderDetails_index,
  (order_details_item.OrderDetailId || '.0')::BIGINT AS OrderDetailId,
  (order_details_item.ProductId || '.0')::BIGINT     AS ProductId,
  order_details_item.UnitPrice::DOUBLE               AS UnitPrice,
  (order_details_item.Quantity || '.0')::BIGINT      AS Quantity
FROM with_order_details;
