# A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
# double's. --form drift-check finds both.

from pyspark.sql import SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType, LongType, StringType, StructField, StructType

spark = SparkSession.builder.getOrCreate()


def check_layout(texts):
    """Fails unless each line, or with wholetext each file, is one JSON value. Spark's reader drops any more."""
    values = F.json_array_length(F.concat(F.lit("["), F.replace("value", F.lit("\ufeff")), F.lit("]")))
    message = F.concat("_metadata.file_path", F.lit(": Not exactly one JSON value: "), F.substring("value", 1, 100))
    texts.filter(F.when(values <= 1, False).otherwise(F.raise_error(message))).isEmpty()


json_path = "telemetry.json"

schema = StructType([
    StructField("id", StringType()),
    StructField("context", StructType([
        StructField("data", StructType([
            StructField("eventTime", StringType()),
            StructField("samplingRate", StringType()),
            StructField("isSynthetic", StringType()),
        ])),
        StructField("session", StructType([
            StructField("isFirst", StringType()),
            StructField("id", StringType()),
        ])),
        StructField("custom", StructType([
            StructField("dimensions", ArrayType(StructType([
                StructField("customerInfo", StructType([
                    StructField("ProfileType", StringType()),
                    StructField("RoomName", StringType()),
                    StructField("CustomerName", StringType()),
                    StructField("UserName", StringType()),
                ])),
            ]))),
        ])),
    ])),
    StructField("_rid", StringType()),
    StructField("_ts", LongType()),
    StructField("_etag", StringType()),
])

check_layout(spark.read.format("text").option("wholetext", "true").load(json_path))

records = (
    spark.read.schema(schema)
    .option("multiLine", "true")
    .option("mode", "FAILFAST")
    .json(json_path)
)

flat = (
    records
    # One row per element of context.custom.dimensions
    .select("*", F.explode_outer("context.custom.dimensions").alias("dimensions_item"))
    .select(
        "id",
        F.col("context.data.eventTime").alias("context_data_eventTime"),
        F.col("context.data.samplingRate").alias("context_data_samplingRate"),
        F.col("context.data.isSynthetic").alias("context_data_isSynthetic"),
        F.col("context.session.isFirst").alias("context_session_isFirst"),
        F.col("context.session.id").alias("context_session_id"),
        F.col("dimensions_item.customerInfo.ProfileType").alias("context_custom_dimensions_customerInfo_ProfileType"),
        F.col("dimensions_item.customerInfo.RoomName").alias("context_custom_dimensions_customerInfo_RoomName"),
        F.col("dimensions_item.customerInfo.CustomerName").alias("context_custom_dimensions_customerInfo_CustomerName"),
        F.col("dimensions_item.customerInfo.UserName").alias("context_custom_dimensions_customerInfo_UserName"),
        "_rid",
        "_ts",
        "_etag",
    )
)

if __name__ == "__main__":
    flat.show()
