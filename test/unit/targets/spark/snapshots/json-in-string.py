# A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
# double's. --form drift-check finds both.

from pyspark.sql import SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import LongType, StringType, StructField, StructType

spark = SparkSession.builder.getOrCreate()


def check_layout(texts):
    """Fails unless each line, or with wholetext each file, is one JSON value. Spark's reader drops any more."""
    values = F.json_array_length(F.concat(F.lit("["), F.replace("value", F.lit("\ufeff")), F.lit("]")))
    message = F.concat("_metadata.file_path", F.lit(": Not exactly one JSON value: "), F.substring("value", 1, 100))
    texts.filter(F.when(values <= 1, False).otherwise(F.raise_error(message))).isEmpty()


json_path = "json-in-string.jsonl"

schema = StructType([
    StructField("msg", LongType()),
    StructField("body", StringType()),
])

body_schema = StructType([
    StructField("room", StringType()),
    StructField("air", StructType([
        StructField("temp", LongType()),
    ])),
])

check_layout(spark.read.text(json_path))

records = spark.read.schema(schema).option("mode", "FAILFAST").json(json_path)

flat = (
    records
    .withColumn("body_parsed", F.from_json("body", body_schema, {"mode": "FAILFAST"}))
    .select(
        "msg",
        F.col("body_parsed.room").alias("body_room"),
        F.col("body_parsed.air.temp").alias("body_air_temp"),
    )
)

if __name__ == "__main__":
    flat.show()
