-- Orders: one row per record
-- The key OrderId is a guess: it was unique in the sample. Name a key in the recipe to settle it.
CREATE TABLE "Orders" (
  "OrderId"   bigint,
  "OrderDate" text,
  "City"      text,
  "Total"     double precision,
  PRIMARY KEY ("OrderId")
);

INSERT INTO "Orders"
SELECT
  (src.payload ->> 'OrderId')::bigint         AS "OrderId",
  src.payload ->> 'OrderDate'                 AS "OrderDate",
  src.payload ->> 'City'                      AS "City",
  (src.payload ->> 'Total')::double precision AS "Total"
FROM my_table AS src;

-- OrderDetails: one row per element of OrderDetails
CREATE TABLE "OrderDetails" (
  "OrderId"            bigint,
  "OrderDetails_index" bigint,
  "OrderDetailId"      bigint,
  "ProductId"          bigint,
  "UnitPrice"          double precision,
  "Quantity"           bigint,
  PRIMARY KEY ("OrderId", "OrderDetails_index"),
  FOREIGN KEY ("OrderId") REFERENCES "Orders" ("OrderId")
);

INSERT INTO "OrderDetails"
SELECT
  (src.payload ->> 'OrderId')::bigint                     AS "OrderId",
  order_details.ordinality - 1                            AS "OrderDetails_index",
  (order_details.value ->> 'OrderDetailId')::bigint       AS "OrderDetailId",
  (order_details.value ->> 'ProductId')::bigint           AS "ProductId",
  (order_details.value ->> 'UnitPrice')::double precision AS "UnitPrice",
  (order_details.value ->> 'Quantity')::bigint            AS "Quantity"
FROM my_table AS src
CROSS JOIN LATERAL jsonb_array_elements(
  nullif((src.payload -> 'OrderDetails')::jsonb, 'null')
) WITH ORDINALITY AS order_details;
