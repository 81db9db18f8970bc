package io.pitman.spark.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.Analysis;
import io.pitman.internal.Text;
import io.pitman.resample.Engine;
import io.pitman.table.Table;
import io.pitman.table.TableFile;
import io.pitman.table.internal.Column;
import io.pitman.table.internal.ColumnUse;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What the command line asks of Spark. */
public final class SourceRun {
  private SourceRun() {}

  public static FrameRun open(
      Host host,
      String source,
      Sources.Format format,
      @Nullable String where,
      Analysis analysis,
      Engine engine) {
    Dataset<Row> all = SourceReader.open(host.session(), source, format);
    return new FrameRun(host.cluster(), where == null ? all : where(all, where), analysis, engine);
  }

  private static Dataset<Row> where(Dataset<Row> data, String condition) {
    return SourceReader.asInputFault(
        "--where " + Text.quote(condition) + " is not a valid condition",
        () -> data.where(condition));
  }

  /** Reads a local file as always, and lets Spark say which of its rows meet the condition. */
  public static Table filter(Host host, TableFile file, List<ColumnUse> uses, String condition) {
    SparkSession session = host.session();
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    collectNames(
        SourceReader.asInputFault(
            "--where " + Text.quote(condition) + " is not a valid condition",
            () -> new CatalystSqlParser().parseExpression(condition)),
        names);
    Table table =
        file.read(
            Stream.concat(uses.stream(), names.stream().map(ColumnUse::either))
                .distinct()
                .toList());
    List<Column> columns = names.stream().map(table::column).toList();
    StructType schema = new StructType().add("\u0001row", DataTypes.IntegerType);
    for (String name : names) {
      schema =
          schema.add(
              name,
              table.column(name).numbers() != null ? DataTypes.DoubleType : DataTypes.StringType);
    }
    List<Row> rows =
        IntStream.range(0, table.rows())
            .mapToObj(
                row -> {
                  @Nullable Object[] values = new Object[columns.size() + 1];
                  values[0] = row;
                  for (int j = 0; j < columns.size(); j++) {
                    double[] numbers = columns.get(j).numbers();
                    if (!columns.get(j).isMissing(row)) {
                      values[j + 1] =
                          numbers != null
                              ? (Object) numbers[row]
                              : columns.get(j).labels().levelOf(row).text();
                    }
                  }
                  return RowFactory.create(values);
                })
            .toList();
    int[] kept =
        where(session.createDataFrame(rows, schema), condition).collectAsList().stream()
            .mapToInt(row -> row.getInt(0))
            .sorted()
            .toArray();
    if (kept.length == 0) {
      throw new InputException("No row meets --where " + Text.quote(condition) + ".");
    }
    return table.select(kept);
  }

  private static void collectNames(Expression expression, Set<String> names) {
    if (expression instanceof UnresolvedAttribute attribute) {
      names.add(attribute.name().replaceAll("^`|`$", "").replace("``", "`"));
    }
    // The product's elements, unlike children(), are the same Java types under every version of
    // Scala.
    for (int i = 0; i < expression.productArity(); i++) {
      collectFrom(expression.productElement(i), names);
    }
  }

  private static void collectFrom(@Nullable Object part, Set<String> names) {
    if (part instanceof Expression child) {
      collectNames(child, names);
    } else if (part instanceof scala.collection.Iterable<?> items) {
      for (scala.collection.Iterator<?> item = items.iterator(); item.hasNext(); ) {
        collectFrom(item.next(), names);
      }
    } else if (part instanceof scala.Product product) {
      for (int i = 0; i < product.productArity(); i++) {
        collectFrom(product.productElement(i), names);
      }
    }
  }
}
