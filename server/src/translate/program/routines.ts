import { routine } from './code';

export const MISSING_ROWS = routine(
  'missing_rows',
  `def missing_rows(message):
    """Stands for a statement or rowset that was not translated."""
    raise NotImplementedError(message)`,
  `/** Stands for a statement or rowset that was not translated. */
def missingRows(message: String): DataFrame = throw new NotImplementedError(message)`,
);

export const MISSING_VALUE = routine(
  'missing_value',
  `def missing_value(message):
    """Stands for an expression that was not translated."""
    raise NotImplementedError(message)`,
  `/** Stands for an expression that was not translated. */
def missingValue(message: String): Column = throw new NotImplementedError(message)`,
);

export const TEXT_OF = routine(
  'text_of',
  `def text_of(value):
    """The text of an expression that needs no row."""
    return spark.range(1).select(value).first()[0]`,
  `/** The text of an expression that needs no row. */
def textOf(value: Column): String = spark.range(1).select(value).first().getString(0)`,
);

export const TABLE_OF = routine(
  'table_of',
  `def table_of(names, *rows):
    """A DataFrame of these rows."""
    structs = [F.struct(*[F.lit(cell).alias(name) for name, cell in zip(names, row)]) for row in rows]
    return spark.range(1).select(F.inline(F.array(*structs)))`,
  `/** A DataFrame of these rows. */
def tableOf(names: Seq[String], rows: Seq[Any]*): DataFrame = {
  val structs = rows.map(row => struct(names.zip(row).map { case (name, cell) => lit(cell).as(name) }: _*))
  spark.range(1).select(inline(array(structs: _*)))
}`,
);

// Spark's CSV writer cannot quote strings alone, nor leave a delimiter unquoted.
export const WRITE_TEXT = routine(
  'write_text',
  String.raw`def write_text(rows, path, fields, delimiter=",", header="", null_text="", row_delimiter="\r\n", encoding="UTF-8"):
    """Writes a line for each row, in order, to one file in the folder at path."""
    line = F.array_join(F.array(*[field.cast("string") for field in fields]), delimiter, null_text)
    lines = rows.select(F.monotonically_increasing_id().alias("place"), line.alias("line"))
    if header:
        lines = lines.union(spark.range(1).select(F.lit(-1), F.lit(header)))
    ordered = lines.repartition(1).sortWithinPartitions("place").select(F.encode("line", encoding).cast("string"))
    ordered.write.mode("overwrite").option("encoding", encoding).text(path, lineSep=row_delimiter)`,
  String.raw`/** Writes a line for each row, in order, to one file in the folder at path. */
def writeText(rows: DataFrame, path: String, fields: Seq[Column], delimiter: String = ",", header: String = "",
    nullText: String = "", rowDelimiter: String = "\r\n", encoding: String = "UTF-8"): Unit = {
  val line = array_join(array(fields.map(_.cast("string")): _*), delimiter, nullText)
  val body = rows.select(monotonically_increasing_id().as("place"), line.as("line"))
  val lines = if (header.isEmpty) body else body.union(spark.range(1).select(lit(-1), lit(header)))
  val ordered = lines.repartition(1).sortWithinPartitions("place").select(encode(col("line"), encoding).cast("string"))
  ordered.write.mode("overwrite").option("encoding", encoding).option("lineSep", rowDelimiter).text(path)
}`,
);

export const WRITE_JSON = routine(
  'write_json',
  `def write_json(rows, path):
    """Writes the rows, in order, as one JSON array to one file in the folder at path."""
    options = {"ignoreNullFields": "false", "timestampFormat": "yyyy-MM-dd'T'HH:mm:ss.SSSSSS"}
    item = F.struct(F.monotonically_increasing_id(), F.to_json(F.struct("*"), options).alias("json"))
    items = rows.select(item.alias("item")).select(F.sort_array(F.collect_list("item"))["json"].alias("items"))
    items.select(F.concat(F.lit("["), F.array_join("items", ","), F.lit("]"))).write.mode("overwrite").text(path)`,
  `/** Writes the rows, in order, as one JSON array to one file in the folder at path. */
def writeJson(rows: DataFrame, path: String): Unit = {
  val options = Map("ignoreNullFields" -> "false", "timestampFormat" -> "yyyy-MM-dd'T'HH:mm:ss.SSSSSS")
  val item = struct(monotonically_increasing_id(), to_json(struct(col("*")), options).as("json"))
  val items = rows.select(item.as("item")).select(sort_array(collect_list("item"))("json").as("items"))
  items.select(concat(lit("["), array_join(col("items"), ","), lit("]"))).write.mode("overwrite").text(path)
}`,
);
