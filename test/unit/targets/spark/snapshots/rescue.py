# A value that no longer fits its column becomes NULL. _rescued keeps it, and every new key, by its path.

from pyspark.sql import SparkSession
from pyspark.sql import functions as F
from pyspark.sql.types import ArrayType, MapType, StringType

spark = SparkSession.builder.getOrCreate()


def members_of(text):
    """The text of each member of a JSON object, by its key. NULL for any other value."""
    return F.from_json(text, MapType(StringType(), StringType()), {"allowSingleQuotes": "false"})


def elements_of(text):
    """The text of each element of a JSON array. NULL for any other value."""
    return F.from_json(text, ArrayType(StringType()), {"allowSingleQuotes": "false"})


def misfit(path, problem, value, test):
    """An array of one misfit where the test is true."""
    return F.when(test, F.array(F.struct(path.alias("path"), problem.alias("problem"), value.alias("value"))))


def new_keys(prefix, members, *known):
    """A misfit for each member of an object whose key is not known."""
    return F.transform(
        F.filter(F.map_entries(members), lambda member: ~member["key"].isin(*known)),
        lambda member: F.struct(
            F.concat(F.lit(prefix), member["key"]).alias("path"),
            F.lit("new key").alias("problem"),
            member["value"].alias("value"),
        ),
    )


def rescued(misfits):
    """JSON text with the value of each misfit by its path. NULL when there is none."""
    return F.when(
        F.size(misfits) > 0,
        F.to_json(F.map_from_entries(F.array_distinct(F.transform(
            misfits,
            lambda element: F.struct(element.getField("path").alias("path"), element.getField("value").alias("value")),
        )))),
    )


records = (
    spark.read
    .text("empty-array-drops-rows.jsonl")
    # One row per record, as text, so that a misfit costs no other value
    .select(
        "*",
        F.explode(F.from_json(
            F.concat(F.lit("["), "value", F.lit("]")),
            ArrayType(StringType()),
            {"mode": "FAILFAST"},
        )).alias("record"),
    )
)

flat = (
    records
    .withColumn("record_parsed", members_of(F.col("record")))
    .withColumn("items_parsed", elements_of(F.col("record_parsed.items")))
    # One row per element of items
    .select("*", F.explode_outer("items_parsed").alias("items_item"))
    .withColumn("items_parsed_2", members_of(F.col("items_item")))
    .withColumn(
        "misfits",
        F.flatten(F.array_compact(F.array(
            misfit(
                F.lit("$.crate"),
                F.lit("wrong type"),
                F.col("record_parsed.crate"),
                F.col("record_parsed.crate").isNotNull() & F.when(
                    F.col("record_parsed.crate").rlike(r"^-?(0|[1-9][0-9]*)\z"),
                    F.expr("TRY_CAST(record_parsed.crate AS BIGINT)"),
                ).isNull(),
            ),
            misfit(
                F.lit("$"),
                F.lit("wrong type"),
                F.col("record"),
                (F.col("record") != "null") & F.col("record_parsed").isNull(),
            ),
            misfit(
                F.lit("$.items"),
                F.lit("wrong type"),
                F.col("record_parsed.items"),
                (F.col("record_parsed.items") != "null") & F.col("items_parsed").isNull(),
            ),
            misfit(
                F.lit("$.items[*]"),
                F.lit("wrong type"),
                F.col("items_item"),
                (F.col("items_item") != "null") & F.col("items_parsed_2").isNull(),
            ),
            new_keys("$.", F.col("record_parsed"), "crate", "items"),
            new_keys("$.items[*].", F.col("items_parsed_2"), "sku"),
        ))),
    )
    .select(
        F.when(
            F.col("record_parsed.crate").rlike(r"^-?(0|[1-9][0-9]*)\z"),
            F.expr("TRY_CAST(record_parsed.crate AS BIGINT)"),
        ).alias("crate"),
        F.col("items_parsed_2.sku").alias("items_sku"),
        rescued(F.col("misfits")).alias("_rescued"),
    )
)

if __name__ == "__main__":
    flat.show()
