from pyspark.sql import SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType, DoubleType, LongType, StringType, StructField, StructType

spark = SparkSession.builder.getOrCreate()

schema = StructType([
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

records = (
    spark.read.schema(schema)
    .option("multiLine", "true")
    .option("mode", "FAILFAST")
    .json("Orders.json")
)

# The key OrderId is a guess: it was unique in the sample. Name a key in the recipe to settle it.
orders = (
    records
    .select(
        "OrderId",
        "OrderDate",
        "City",
        "Total",
    )
)

# OrderDetails belongs to Orders by OrderId.
order_details = (
    records
    # One row per element of OrderDetails
    .select("*", F.posexplode("OrderDetails").alias("order_details_index", "order_details_item"))
    .select(
        "OrderId",
        F.col("order_details_index").cast("bigint").alias("OrderDetails_index"),
        "order_details_item.OrderDetailId",
        "order_details_item.ProductId",
        "order_details_item.UnitPrice",
        "order_details_item.Quantity",
    )
)

flat = {"Orders": orders, "OrderDetails": order_details}

if __name__ == "__main__":
    for name, table in flat.items():
        print(name)
        table.show()
