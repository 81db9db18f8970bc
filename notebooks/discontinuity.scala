// Databricks notebook source
// MAGIC %md
// MAGIC # A regression discontinuity
// MAGIC Attach `pitman.jar` to dedicated compute. The data are synthetic: earnings jump by 3 at a score of 60.

// COMMAND ----------

import io.pitman.diagnose.Diagnosis
import io.pitman.report.Report
import io.pitman.spark.Pitman
import io.pitman.twosample.Discontinuity

val scores = spark.range(0, 5000, 1, 4).selectExpr("56 + 15 * randn(1) as score", "17 + floor(4 * rand(2)) as age")
val students = scores.selectExpr("*", "20 + 0.2 * score + if(score >= 60, 3, 0) + 3 * randn(3) as earnings")
val test = Discontinuity.at(60).of("earnings", "score").withDraws(1999)

// COMMAND ----------

displayHTML(Report.of(Pitman.on(students).test(test.withConfidenceSet().withFigures())).html())

// COMMAND ----------

// MAGIC %md Every check that a referee asks for. Plot `estimate`, `ci_lower` and `ci_upper` by `check`.

// COMMAND ----------

val checks = Pitman.on(students).run(Diagnosis.of(test).withBalance("age"))
display(checks.select("check", "estimate", "ci_lower", "ci_upper", "p_value"))
