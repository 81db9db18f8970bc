package io.pitman.study.internal.store;

import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.internal.Vectors;
import io.pitman.study.Cell;
import io.pitman.study.internal.file.Selector;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/** A block of replications as Parquet: one row for each replication and method. */
public final class ResultFile {
  public static final List<String> COLUMNS =
      CommonOptions.join(
          List.of(
              "cell",
              "replication",
              "method",
              "stopped_early",
              "alpha",
              "rejection",
              "outcome_names",
              "outcome_p_values",
              "cdf",
              "error"),
          Replicate.NUMBERS);

  /**
   * A parameter's text values have a column of their own, so that no cell added later can change a
   * column's type.
   */
  public static final String LABEL = "_label";

  private ResultFile() {}

  public static byte[] encode(Cell cell, List<String> parameters, List<Replicate> rows) {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message replications { required binary cell (STRING); "
                + parameters.stream()
                    .map(
                        name ->
                            "optional double "
                                + name
                                + "; optional binary "
                                + name
                                + LABEL
                                + " (STRING); ")
                    .collect(Collectors.joining())
                + "required int64 replication; required binary method (STRING); "
                + Replicate.NUMBERS.stream()
                    .map(name -> "optional double " + name + "; ")
                    .collect(Collectors.joining())
                + "required boolean stopped_early; repeated double alpha; repeated double rejection; "
                + "repeated binary outcome_names (STRING); repeated double outcome_p_values; repeated double cdf; optional binary error (STRING); }");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String name = cell.toString();
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new MemoryFiles.Output(bytes))
            .withConf(new Configuration(false))
            .withType(schema)
            .build()) {
      for (Replicate row : rows) {
        Group group =
            new SimpleGroup(schema)
                .append("cell", name)
                .append("replication", row.replication())
                .append("method", row.method())
                .append("stopped_early", row.stoppedEarly());
        cell.parameters()
            .forEach(
                (parameter, value) -> {
                  if (Selector.isNumber(value)) {
                    group.add(parameter, Double.parseDouble(value));
                  } else {
                    group.add(parameter + LABEL, value);
                  }
                });
        Replicate.NUMBERS.stream()
            .filter(key -> !Double.isNaN(row.number(key)))
            .forEach(key -> group.add(key, row.number(key)));
        for (double level : row.levels()) {
          group.add("alpha", level);
        }
        row.outcomes()
            .forEach(
                (outcome, pValue) ->
                    group.append("outcome_names", outcome).append("outcome_p_values", pValue));
        for (double rejection : row.rejections()) {
          group.add("rejection", rejection);
        }
        for (double share : row.cdf()) {
          group.add("cdf", share);
        }
        if (row.error() != null) {
          group.add("error", row.error());
        }
        writer.write(group);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * The rows, unless the file is cut short or damaged.
   *
   * @param firstLevels the directory's, since files of formats 1 and 2 do not name their own
   */
  static Optional<List<Replicate>> decode(byte[] bytes, double[] firstLevels) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            new MemoryFiles.Input(bytes),
            ParquetReadOptions.builder().usePageChecksumVerification().build())) {
      MessageType schema = reader.getFooter().getFileMetaData().getSchema();
      List<Replicate> rows = new ArrayList<>();
      for (PageReadStore pages = reader.readNextRowGroup();
          pages != null;
          pages = reader.readNextRowGroup()) {
        RecordReader<Group> records =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
        for (long i = 0; i < pages.getRowCount(); i++) {
          rows.add(toReplicate(records.read(), firstLevels));
        }
      }
      return Optional.of(rows);
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }

  private static Replicate toReplicate(Group group, double[] firstLevels) {
    Map<String, Double> outcomes = new LinkedHashMap<>();
    double[] adjusted = list(group, "outcome_p_values");
    for (int i = 0; i < adjusted.length; i++) {
      outcomes.put(group.getString("outcome_names", i), adjusted[i]);
    }
    Map<String, Double> numbers = new HashMap<>();
    for (String key : Replicate.NUMBERS) {
      if (group.getType().containsField(key) && group.getFieldRepetitionCount(key) > 0) {
        numbers.put(key, group.getDouble(key, 0));
      }
    }
    return new Replicate(
        group.getLong("replication", 0),
        group.getString("method", 0),
        numbers,
        group.getBoolean("stopped_early", 0),
        group.getType().containsField("alpha") ? list(group, "alpha") : firstLevels,
        list(group, "rejection"),
        outcomes,
        list(group, "cdf"),
        group.getFieldRepetitionCount("error") > 0 ? group.getString("error", 0) : null);
  }

  private static double[] list(Group group, String field) {
    int count = group.getType().containsField(field) ? group.getFieldRepetitionCount(field) : 0;
    return Vectors.generate(count, i -> group.getDouble(field, i));
  }
}
