// Databricks notebook source
// MAGIC %md
// MAGIC # An experiment with many segments
// MAGIC Attach `pitman.jar` to dedicated compute. The data are synthetic: the variant raises revenue in every tenth segment.

// COMMAND ----------

import io.pitman.analysis.Adjustment
import io.pitman.spark.Pitman
import io.pitman.twosample.Compare

val users = spark.range(0, 60000, 1, 4).selectExpr("id % 100 as segment", "cast(rand(1) < 0.3 as int) as variant")
val events = users.selectExpr("*", "exp(0.6 * randn(2)) * if(variant = 1 and segment % 10 = 0, 1.3, 1) as revenue")

// COMMAND ----------

// MAGIC %md One test in each segment, with the false discovery rate held at 5%. Plot `estimate` by `segment`.

// COMMAND ----------

val test = Compare.means("revenue", "variant").withConfidenceSet().withAdjustment(Adjustment.BH)
val results = Pitman.on(events).by("segment").run(test).cache()
display(results.orderBy("p_adjusted").select("segment", "estimate", "ci_lower", "ci_upper", "p_adjusted", "reject"))
