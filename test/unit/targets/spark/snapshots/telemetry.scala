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

val jsonPath = "telemetry.json"

val schema = StructType(Seq(
  StructField("id", StringType),
  StructField("context", StructType(Seq(
    StructField("data", StructType(Seq(
      StructField("eventTime", StringType),
      StructField("samplingRate", StringType),
      StructField("isSynthetic", StringType)
    ))),
    StructField("session", StructType(Seq(
      StructField("isFirst", StringType),
      StructField("id", StringType)
    ))),
    StructField("custom", StructType(Seq(
      StructField("dimensions", ArrayType(StructType(Seq(
        StructField("customerInfo", StructType(Seq(
          StructField("ProfileType", StringType),
          StructField("RoomName", StringType),
          StructField("CustomerName", StringType),
          StructField("UserName", StringType)
        )))
      ))))
    )))
  ))),
  StructField("_rid", StringType),
  StructField("_ts", LongType),
  StructField("_etag", StringType)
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
  // One row per element of context.custom.dimensions
  .select(col("*"), explode_outer(col("context.custom.dimensions")).as("dimensions_item"))
  .select(
    col("id"),
    col("context.data.eventTime").as("context_data_eventTime"),
    col("context.data.samplingRate").as("context_data_samplingRate"),
    col("context.data.isSynthetic").as("context_data_isSynthetic"),
    col("context.session.isFirst").as("context_session_isFirst"),
    col("context.session.id").as("context_session_id"),
    col("dimensions_item.customerInfo.ProfileType").as("context_custom_dimensions_customerInfo_ProfileType"),
    col("dimensions_item.customerInfo.RoomName").as("context_custom_dimensions_customerInfo_RoomName"),
    col("dimensions_item.customerInfo.CustomerName").as("context_custom_dimensions_customerInfo_CustomerName"),
    col("dimensions_item.customerInfo.UserName").as("context_custom_dimensions_customerInfo_UserName"),
    col("_rid"),
    col("_ts"),
    col("_etag")
  )
)
