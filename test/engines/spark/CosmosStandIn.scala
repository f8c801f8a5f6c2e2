package cosmos.oltp

import java.io.File
import java.nio.file.Files
import java.time.{Instant, LocalDateTime, ZoneOffset}
import java.time.temporal.ChronoUnit

import com.fasterxml.jackson.databind.{JsonNode, ObjectMapper}
import com.fasterxml.jackson.databind.node.ObjectNode
import org.apache.spark.rdd.RDD
import org.apache.spark.sql.{DataFrame, Row, SQLContext, SaveMode}
import org.apache.spark.sql.sources._
import org.apache.spark.sql.types.{StringType, StructType}

/**
 * Answers to the Cosmos DB connector's name, so that generated code runs unchanged. It models the connector's defaults
 * and the service's rules for an id. A container is a folder of JSON Lines, whose partition key is /id.
 */
class DefaultSource extends RelationProvider with CreatableRelationProvider {
  private val json = new ObjectMapper()

  private def folder(options: Map[String, String]) =
    options("spark.cosmos.database") + "/" + options("spark.cosmos.container")

  private def relation(context: SQLContext, items: => DataFrame): BaseRelation = new BaseRelation with TableScan {
    def sqlContext: SQLContext = context
    def schema: StructType = new StructType().add("_rawBody", StringType)
    def buildScan(): RDD[Row] = items.rdd
  }

  def createRelation(context: SQLContext, options: Map[String, String]): BaseRelation = {
    require(options.get("spark.cosmos.read.inferSchema.enabled").contains("false"), "Inference must be off.")
    relation(context, context.read.text(folder(options)))
  }

  /** A write is an upsert: an item replaces the one with its id. */
  def createRelation(context: SQLContext, mode: SaveMode, options: Map[String, String], data: DataFrame): BaseRelation = {
    require(mode == SaveMode.Append, "The connector only appends.")
    val file = new File(folder(options), "part-0")
    val earlier = if (file.exists) Files.readString(file.toPath).linesIterator.map(json.readTree).toList else Nil
    val written = data.collect().map { row =>
      if (data.columns.contains("_rawBody")) json.readTree(row.getAs[String]("_rawBody")) else nodeOf(row)
    }
    val items = (earlier ++ written).map(item => idOf(item) -> item).toMap
    file.getParentFile.mkdirs()
    Files.writeString(file.toPath, items.toList.sortBy(_._1).map(_._2.toString + "\n").mkString)
    relation(context, data)
  }

  private def idOf(item: JsonNode): String = {
    require(item.path("id").isTextual, s"An item needs an id that is a string: $item")
    val id = item.get("id").asText
    require(!id.exists("/\\?#".contains(_)) && id.getBytes("UTF-8").length <= 1023, s"The id is not allowed: $id")
    id
  }

  /** The connector writes a date as days since 1970, a time as microseconds, and every NULL. */
  private def nodeOf(value: Any): JsonNode = value match {
    case null => json.nullNode()
    case day: java.sql.Date => nodeOf(day.toLocalDate.toEpochDay)
    case time: java.sql.Timestamp => nodeOf(ChronoUnit.MICROS.between(Instant.EPOCH, time.toInstant))
    case time: LocalDateTime => nodeOf(java.sql.Timestamp.from(time.toInstant(ZoneOffset.UTC)))
    case row: Row =>
      row.schema.fieldNames.foldLeft(json.createObjectNode()) { (node, name) =>
        node.set[ObjectNode](name, nodeOf(row.getAs[Any](name)))
      }
    case items: scala.collection.Seq[_] => items.foldLeft(json.createArrayNode())((node, item) => node.add(nodeOf(item)))
    case other => json.valueToTree[JsonNode](other)
  }
}
