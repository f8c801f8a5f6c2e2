-- A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
-- double's. --form drift-check finds both.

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
  (record.doc ->> 'OrderId')::bigint         AS "OrderId",
  record.doc ->> 'OrderDate'                 AS "OrderDate",
  record.doc ->> 'City'                      AS "City",
  (record.doc ->> 'Total')::double precision AS "Total"
FROM my_table AS src
-- Unpacks each document once, and not again for every column.
CROSS JOIN LATERAL (SELECT src.payload::jsonb #> '{}' AS doc OFFSET 0) AS record
WHERE CASE
  WHEN jsonb_typeof(record.doc) NOT IN ('object', 'null')
  THEN concat('The record is not an object')::boolean
  ELSE true
END;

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
  (record.doc ->> 'OrderId')::bigint                      AS "OrderId",
  order_details.ordinality - 1                            AS "OrderDetails_index",
  (order_details.value ->> 'OrderDetailId')::bigint       AS "OrderDetailId",
  (order_details.value ->> 'ProductId')::bigint           AS "ProductId",
  (order_details.value ->> 'UnitPrice')::double precision AS "UnitPrice",
  (order_details.value ->> 'Quantity')::bigint            AS "Quantity"
FROM my_table AS src
-- Unpacks each document once, and not again for every column.
CROSS JOIN LATERAL (SELECT src.payload::jsonb #> '{}' AS doc OFFSET 0) AS record
CROSS JOIN LATERAL jsonb_array_elements(
  nullif(CASE WHEN CASE
    WHEN jsonb_typeof(record.doc) NOT IN ('object', 'null')
    THEN concat('The record is not an object')::boolean
    ELSE true
  END THEN record.doc -> 'OrderDetails' END, 'null')
) WITH ORDINALITY AS order_details
WHERE CASE
  WHEN jsonb_typeof(order_details.value) NOT IN ('object', 'null')
  THEN concat('$.OrderDetails[*] is not an object')::boolean
  ELSE true
END;
