package io.pitman.spark.internal.output;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.from_json;

import io.pitman.analysis.TestResult;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.results.Key;
import io.pitman.analysis.internal.results.Keys;
import io.pitman.heterogeneity.internal.HeterogeneityOptions;
import io.pitman.report.internal.ResultColumns;
import io.pitman.report.internal.format.Json;
import io.pitman.resample.NullDistribution;
import io.pitman.study.StudyResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Results as tidy DataFrames: a column for each group and each common field, and everything in the
 * column json.
 */
public final class ResultFrames {
  private static final Map<Key.Type<?>, DataType> TYPES =
      Map.of(
          Key.Type.TEXT, DataTypes.StringType,
          Key.Type.DECIMAL, DataTypes.DoubleType,
          Key.Type.P_VALUE, DataTypes.DoubleType,
          Key.Type.WHOLE, DataTypes.LongType,
          Key.Type.TRUTH, DataTypes.BooleanType,
          Key.Type.INTERVALS,
              DataTypes.createArrayType(DataTypes.createArrayType(DataTypes.DoubleType)),
          Key.Type.SENTENCES, DataTypes.createArrayType(DataTypes.StringType));

  private ResultFrames() {}

  private static StructType fields(Analysis analysis) {
    List<Key<?>> common =
        Keys.all().stream().filter(key -> key.standing() == Key.Standing.COLUMN).toList();
    StructType schema = new StructType();
    for (Key<?> key :
        CommonOptions.join(common, analysis.procedure().namingKeys(analysis.settings()))) {
      schema = schema.add(key.name(), requireNonNull(TYPES.get(key.type())));
    }
    return schema;
  }

  /** The name in the table of each grouping column. */
  private static Map<String, String> groups(Analysis analysis) {
    return new ResultColumns(List.of(fields(analysis).fieldNames()))
        .namesFor(
            Stream.concat(
                    analysis.settings().get(CommonOptions.BY).stream(),
                    analysis.settings().find(HeterogeneityOptions.SUBGROUPS).stream())
                .distinct()
                .toList());
  }

  public static StructType schema(Analysis analysis) {
    StructType schema = new StructType();
    for (String name : groups(analysis).values()) {
      schema = schema.add(name, DataTypes.StringType);
    }
    for (StructField field : fields(analysis).fields()) {
      schema = schema.add(field);
    }
    return schema.add(ResultColumns.JSON, DataTypes.StringType);
  }

  public static Dataset<Row> of(SparkSession session, List<TestResult> results, Analysis analysis) {
    return parse(
        session.createDataset(
            results.stream().map(result -> Json.of(result.fields())).toList(), Encoders.STRING()),
        analysis);
  }

  public static Dataset<Row> parse(Dataset<String> json, Analysis analysis) {
    List<Column> columns = new ArrayList<>();
    groups(analysis)
        .forEach((column, name) -> columns.add(col("parsed.by").getItem(column).as(name)));
    columns.addAll(List.of(col("parsed.*"), col("value").as(ResultColumns.JSON)));
    StructType parsed =
        fields(analysis)
            .add("by", DataTypes.createMapType(DataTypes.StringType, DataTypes.StringType));
    return json.select(col("value"), from_json(col("value"), parsed).as("parsed"))
        .select(columns.stream().toArray(Column[]::new))
        .drop("by");
  }

  public static Dataset<Row> cdf(SparkSession session, NullDistribution distribution) {
    double[] values = distribution.values();
    long[] frequencies = distribution.frequencies();
    long[] running = frequencies.clone();
    Arrays.parallelPrefix(running, Long::sum);
    return session.createDataFrame(
        IntStream.range(0, values.length)
            .mapToObj(
                i ->
                    RowFactory.create(
                        values[i],
                        frequencies[i],
                        (double) running[i] / running[running.length - 1]))
            .toList(),
        new StructType()
            .add("statistic", DataTypes.DoubleType)
            .add("draws", DataTypes.LongType)
            .add("cdf", DataTypes.DoubleType));
  }

  /** A parameter that is a number in every cell is a numeric column. */
  public static Dataset<Row> summary(SparkSession session, StudyResult result) {
    List<Map<String, @Nullable Object>> rows = result.rows();
    StructType schema = new StructType();
    List<Function<@Nullable Object, @Nullable Object>> converters = new ArrayList<>();
    for (String name : result.columns()) {
      boolean text = rows.stream().anyMatch(row -> row.get(name) instanceof String);
      schema =
          schema.add(
              name,
              text
                  ? DataTypes.StringType
                  : rows.get(0).get(name) instanceof Long
                      ? DataTypes.LongType
                      : DataTypes.DoubleType);
      converters.add(value -> text && value != null ? Option.format(value) : value);
    }
    return session.createDataFrame(
        rows.stream()
            .map(
                row ->
                    RowFactory.create(
                        IntStream.range(0, converters.size())
                            .mapToObj(
                                j -> converters.get(j).apply(row.get(result.columns().get(j))))
                            .toArray()))
            .toList(),
        schema);
  }
}
