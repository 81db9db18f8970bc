package io.pitman.spark.internal;

import io.pitman.bridge.internal.PowerCalls;
import io.pitman.bridge.internal.Replies;
import io.pitman.bridge.internal.Request;
import io.pitman.bridge.internal.StudyCalls;
import io.pitman.internal.Version;
import io.pitman.report.internal.format.Json;
import io.pitman.resample.internal.Progress;
import io.pitman.spark.SparkEngine;
import io.pitman.spark.internal.run.FrameRun;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * The Python package's way into Spark's driver. It is a transformer because a Connect server finds
 * those by name. Its output is a table of results, or one row with the reply in JSON.
 */
public final class PythonCall extends Transformer {
  private static final long serialVersionUID = 1L;
  private static final String REPLY = "pitman_reply";

  private final String uid;

  public PythonCall() {
    this("pitman_call");
  }

  public PythonCall(String uid) {
    this.uid = uid;
  }

  public Param<String> request() {
    return new Param<>(this, "request", "what Python asks, in JSON");
  }

  @Override
  public Dataset<Row> transform(Dataset<?> data) {
    return call(data.toDF(), getOrDefault(request()));
  }

  /** A classic session calls this directly. */
  public Dataset<Row> call(Dataset<Row> data, String json) {
    Request request = Request.parse(json);
    Cluster cluster = new Cluster(data.sparkSession(), 0, Progress.SILENT);
    Map<String, Object> reply;
    try {
      SparkEngine engine = new SparkEngine(cluster);
      if (request.text("call").equals("table")) {
        return new FrameRun(cluster, data, request.analysis(), engine).table();
      }
      reply =
          switch (request.text("call")) {
            case "test" -> {
              FrameRun run = new FrameRun(cluster, data, request.analysis(), engine);
              yield request.has(PowerCalls.ASKED)
                  ? PowerCalls.reply(run.power(List.of()))
                  : Replies.results(run.results());
            }
            case "study" -> StudyCalls.run(request, engine);
            default -> Map.of("version", Version.CURRENT);
          };
    } catch (Exception e) {
      reply = Replies.fault(e);
    }
    return cluster.session().createDataset(List.of(Json.of(reply)), Encoders.STRING()).toDF(REPLY);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    return new StructType().add(REPLY, DataTypes.StringType);
  }

  @Override
  public PythonCall copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public String uid() {
    return uid;
  }
}
