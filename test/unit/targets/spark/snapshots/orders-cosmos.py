# A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
# double's. --form drift-check finds both.

from pyspark.sql import SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType, DoubleType, LongType, StringType, StructField, StructType

spark = SparkSession.builder.getOrCreate()

record_schema = StructType([
    StructField("OrderId", LongType()),
    StructField("OrderDate", StringType()),
    StructField("City", StringType()),
    StructField("Total", DoubleType()),
    StructField("OrderDetails", ArrayType(StructType([
        StructField("OrderDetailId", LongType()),
        StructField("ProductId", LongType()),
        StructField("UnitPrice", DoubleType()),
        StructField("Quantity", LongType()),
    ]))),
])

# Needs the Cosmos DB connector (com.azure.cosmos.spark), with spark.cosmos.accountEndpoint and the account's
# credentials in the cluster's Spark configuration.
records = (
    spark.read.format("cosmos.oltp")
    .option("spark.cosmos.database", "shop")
    .option("spark.cosmos.container", "orders")
    .option("spark.cosmos.read.inferSchema.enabled", "false")
    .load()
    .select(F.from_json("_rawBody", record_schema, {"mode": "FAILFAST"}).alias("record"))
)

flat = (
    records
    # One row per element of OrderDetails
    .select("*", F.explode_outer("record.OrderDetails").alias("order_details_item"))
    .select(
        "record.OrderId",
        "record.OrderDate",
        "record.City",
        "record.Total",
        F.col("order_details_item.OrderDetailId").alias("OrderDetails_OrderDetailId"),
        F.col("order_details_item.ProductId").alias("OrderDetails_ProductId"),
        F.col("order_details_item.UnitPrice").alias("OrderDetails_UnitPrice"),
        F.col("order_details_item.Quantity").alias("OrderDetails_Quantity"),
    )
)

if __name__ == "__main__":
    flat.show()
