package io.pitman.bridge.internal;

import io.pitman.resample.ConfidenceSet;
import io.pitman.study.Cell;
import io.pitman.study.MethodResult;
import io.pitman.study.StudyMethod;
import io.pitman.study.internal.own.NamesParameters;
import io.pitman.table.Table;
import io.pitman.table.internal.Column;
import io.pitman.table.internal.column.Labels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;

/**
 * A study's method that is a Python function.
 *
 * @param sendsSample false where the design is Python's, which then has the sample already
 */
record PythonMethod(String name, List<String> parameters, boolean sendsSample)
    implements StudyMethod, NamesParameters {
  @Override
  public MethodResult test(Table sample, Cell cell, RandomGenerator random) {
    Map<String, Object> question =
        new HashMap<>(
            Map.of("name", name, "cell", cell.parameters(), "seed", PythonDesign.seedFrom(random)));
    if (sendsSample) {
      question.put(
          "sample",
          sample.names().stream().map(column -> describe(column, sample.column(column))).toList());
    }
    return resultOf(Conversation.current().ask("method", question).request());
  }

  private static Map<String, Object> describe(String name, Column column) {
    double[] numbers = column.numbers();
    if (numbers != null) {
      return Map.of("name", name, "numbers", Conversation.packed(numbers));
    }
    Labels labels = column.labels();
    return Map.of(
        "name",
        name,
        "numbers",
        Conversation.packed(Arrays.stream(labels.codes()).asDoubleStream().toArray()),
        "texts",
        labels.levels().stream().map(Labels.Level::text).toList());
  }

  private static MethodResult resultOf(Request answer) {
    if (answer.has("outcomes")) {
      return MethodResult.ofOutcomes(
          answer.list("outcomes", Request.class).stream()
              .collect(
                  Collectors.toMap(
                      outcome -> outcome.text("name"), outcome -> outcome.number("p_value"))));
    }
    MethodResult result = MethodResult.of(answer.number("p_value"));
    if (answer.has("estimate")) {
      result = result.withEstimate(answer.number("estimate"));
    }
    if (answer.has("std_error")) {
      result = result.withStandardError(answer.number("std_error"));
    }
    if (answer.has("statistic")) {
      result = result.withStatistic(answer.number("statistic"));
    }
    if (answer.has("pieces")) {
      result =
          result.withConfidenceSet(
              new ConfidenceSet(
                  answer.list("pieces", Request.class).stream()
                      .map(
                          piece ->
                              new ConfidenceSet.Interval(
                                  piece.number("lower"), piece.number("upper")))
                      .toList()));
    }
    for (String warning : answer.list("warnings", String.class)) {
      result = result.withWarning(warning);
    }
    return result;
  }
}
