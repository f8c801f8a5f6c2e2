// A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
// double's. --form drift-check finds both.

import org.apache.spark.sql.{DataFrame, SparkSession}
import org.apache.spark.sql.functions._
import org.apache.spark.sql.types._

val spark = SparkSession.builder().getOrCreate()

/** Fails unless each line, or with wholetext each file, is one JSON value. Spark's reader drops any more. */
def checkLayout(texts: DataFrame): Unit = {
  val values = json_array_length(concat(lit("["), replace(col("value"), lit("\ufeff")), lit("]")))
  val message = concat(col("_metadata.file_path"), lit(": Not exactly one JSON value: "), substring(col("value"), 1, 100))
  texts.filter(when(values <= 1, false).otherwise(raise_error(message))).isEmpty
}

val jsonPath = "special-character-keys.json"

val schema = StructType(Seq(
  StructField("@unit", StringType),
  StructField("#note", StringType),
  StructField("net weight", LongType),
  StructField("lot-no", StringType),
  StructField("2nd", BooleanType),
  StructField("maker's", StringType),
  StructField("size[cm]", LongType),
  StructField("say \"hi\"", StringType)
))

checkLayout(spark.read.format("text").option("wholetext", "true").load(jsonPath))

val records = (
  spark.read.schema(schema)
  .option("multiLine", "true")
  .option("mode", "FAILFAST")
  .json(jsonPath)
)

val flat = (
  records
  .select(
    col("`@unit`"),
    col("`#note`"),
    col("`net weight`"),
    col("`lot-no`"),
    col("`2nd`"),
    col("`maker's`"),
    col("`size[cm]`"),
    col("`say \"hi\"`")
  )
)
