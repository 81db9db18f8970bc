package io.pitman.bridge.internal;

import io.pitman.analysis.internal.options.ColumnOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.study.Cell;
import io.pitman.study.Design;
import io.pitman.study.internal.own.NamesParameters;
import io.pitman.table.Table;
import io.pitman.table.internal.Column;
import io.pitman.table.internal.ColumnUse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** A design that is a Python function. Python keeps the sample too, for its own methods. */
record PythonDesign(List<String> parameters) implements Design, NamesParameters {
  @Override
  public Table sample(Cell cell, RandomGenerator random) {
    Conversation.Answer answer =
        Conversation.current()
            .ask("design", Map.of("cell", cell.parameters(), "seed", seedFrom(random)));
    List<Request> uses = answer.request().list("columns", Request.class);
    Map<String, Column> columns = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    for (int i = 0; i < uses.size(); i++) {
      String name = uses.get(i).text("name");
      ColumnUse use =
          uses.get(i).text("kind").equals("label") ? ColumnUse.label(name) : ColumnUse.either(name);
      columns.merge(
          name,
          answer.columns().get(i).readAs(use, ColumnOptions.conventions(Settings.NONE), notes),
          Column::merge);
    }
    return new Table(columns, notes);
  }

  /** NumPy takes no negative seed. */
  static List<Long> seedFrom(RandomGenerator random) {
    return List.of(random.nextLong() >>> 1, random.nextLong() >>> 1);
  }
}
