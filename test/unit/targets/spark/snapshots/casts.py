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


def strict_cast(text, to, pattern):
    """Fails the job on text that does not match or does not fit, with ANSI mode on or off."""
    failure = F.raise_error(F.concat(F.lit(f"Cannot read as {to}: "), text))
    return F.coalesce(F.when(text.rlike(pattern), text.cast(to)), F.when(text.isNotNull(), failure))


json_path = "timestamp-offsets.jsonl"

schema = StructType([
    StructField("tick", LongType()),
    StructField("at", StringType()),
    StructField("batch", StringType()),
])

timestamp_pattern = "^[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:]{8}([.][0-9]{1,6}0*)?(Z|[-+][0-9:]{5})$"

check_layout(spark.read.text(json_path))

records = spark.read.schema(schema).option("mode", "FAILFAST").json(json_path)

flat = (
    records
    .select(
        "tick",
        strict_cast(F.col("at"), "timestamp", timestamp_pattern).alias("at"),
        "batch",
    )
)

if __name__ == "__main__":
    flat.show()
