// Each document must also have the container's partition key. With /id as that key, it does.

// The database's JDBC driver must be on the cluster.

import org.apache.spark.sql.{Column, SparkSession}
import org.apache.spark.sql.functions._

val spark = SparkSession.builder().getOrCreate()

/** The JSON text of a value. */
def asJson(value: Column): Column = {
  val text = to_json(array(value), Map(
    "timeZone" -> "UTC",
    "timestampFormat" -> "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX",
    "timestampNTZFormat" -> "yyyy-MM-dd'T'HH:mm:ss.SSSSSS"
  ))
  when(value.isNotNull, regexp_extract(text, """(?s)^\[(.*)\]$""", 1))
}

val connection = Map(
  "url" -> sys.env("JDBC_URL"),
  "user" -> sys.env("JDBC_USER"),
  "password" -> sys.env("JDBC_PASSWORD")
)

val orderDetails = (
  spark.read.format("jdbc")
  .options(connection)
  .option("dbtable", "OrderDetails")
  .load()
  .select(
    col("OrderId"),
    col("OrderDetails_index").as("position"),
    struct(
      col("OrderDetailId"),
      col("ProductId"),
      col("UnitPrice"),
      col("Quantity")
    ).as("item")
  )
  .groupBy(col("OrderId"))
  .agg(
    sort_array(collect_list(struct(col("position"), col("item")))).getField("item").as("order_details")
  )
)

val documents = (
  spark.read.format("jdbc")
  .options(connection)
  .option("dbtable", "Orders")
  .load()
  .join(orderDetails, Seq("OrderId"), "left")
  .select(
    asJson(struct(
      col("OrderId").cast("string").as("id"),
      col("OrderId"),
      col("OrderDate"),
      col("City"),
      col("Total"),
      coalesce(col("order_details"), array()).as("OrderDetails")
    )).as("_rawBody")
  )
)

// Needs the Cosmos DB connector (com.azure.cosmos.spark), with spark.cosmos.accountEndpoint and the account's
// credentials in the cluster's Spark configuration.
(
  documents.write.format("cosmos.oltp")
  .option("spark.cosmos.database", "my_database")
  .option("spark.cosmos.container", "my_container")
  .mode("append")
  .save()
)
