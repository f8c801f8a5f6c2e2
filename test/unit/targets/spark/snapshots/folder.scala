// A value that no longer fits its column fails this code. It does not notice new keys, or digits beyond a
// double's. --form drift-check finds both.

import org.apache.spark.sql.{Column, DataFrame}
import org.apache.spark.sql.functions._
import org.apache.spark.sql.types._

/** Fails unless each line, or with wholetext each file, is one JSON value. Spark's reader drops any more. */
def checkLayout(texts: DataFrame): Unit = {
  val values = json_array_length(concat(lit("["), replace(col("value"), lit("\ufeff")), lit("]")))
  val message = concat(col("_metadata.file_path"), lit(": Not exactly one JSON value: "), substring(col("value"), 1, 100))
  texts.filter(when(values <= 1, false).otherwise(raise_error(message))).isEmpty
}

/** Decodes the %XX in a path. A + stands for itself, as does a % that starts no escape. */
def unescaped(text: Column): Column = {
  url_decode(replace(regexp_replace(text, "%(?![0-9A-Fa-f]{2})", "%25"), lit("+"), lit("%2B")))
}

val jsonPath = "s3://lake/hits"

val schema = StructType(Seq(
  StructField("site", StringType),
  StructField("sessions", MapType(StringType, StructType(Seq(
    StructField("hits", LongType)
  ))))
))

checkLayout(
  spark.read
  .option("recursiveFileLookup", "true")
  .option("pathGlobFilter", "*{.jsonl,.jsonl.gz}")
  .text(jsonPath)
)

val records = (
  spark.read.schema(schema)
  .option("mode", "FAILFAST")
  .option("recursiveFileLookup", "true")
  .option("pathGlobFilter", "*{.jsonl,.jsonl.gz}")
  .json(jsonPath)
  .withColumn("file_path", unescaped(col("_metadata.file_path")))
)

val flat = (
  records
  // One row per entry of sessions
  .select(col("*"), explode_outer(col("sessions")).as(Seq("sessions_key", "sessions_value")))
  .select(
    col("site"),
    col("sessions_key"),
    col("sessions_value.hits").as("sessions_hits"),
    substring_index(col("file_path"), "/hits/", -1).as("file_path")
  )
)
