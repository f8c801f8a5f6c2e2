# A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
# double's. --form drift-check finds both.

from pyspark.sql import SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType, DoubleType, LongType, StringType, StructField, StructType

spark = SparkSession.builder.getOrCreate()


def check_layout(texts):
    """Fails unless each line, or with wholetext each file, is one JSON value. Spark's reader drops any more."""
    values = F.json_array_length(F.concat(F.lit("["), F.replace("value", F.lit("\ufeff")), F.lit("]")))
    message = F.concat("_metadata.file_path", F.lit(": Not exactly one JSON value: "), F.substring("value", 1, 100))
    texts.filter(F.when(values <= 1, False).otherwise(F.raise_error(message))).isEmpty()


json_path = "Orders.json"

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

check_layout(spark.read.format("text").option("wholetext", "true").load(json_path))

records = (
    spark.read.schema(schema)
    .option("multiLine", "true")
    .option("mode", "FAILFAST")
    .json(json_path)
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
