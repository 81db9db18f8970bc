package io.pitman.analysis.internal;

import io.pitman.InputException;
import io.pitman.analysis.internal.options.ColumnOptions;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.internal.Text;
import io.pitman.table.Table;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.column.ColumnNames;
import io.pitman.table.internal.typing.Conventions;
import io.pitman.table.internal.typing.TypedTable;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A test and its settings. */
public record Analysis(Procedure procedure, Settings settings) implements Serializable {
  public static Analysis of(Procedure procedure) {
    return new Analysis(procedure, Settings.NONE);
  }

  /** A test's own options, and those that every test takes. */
  public static List<Option<?>> optionsOf(Procedure procedure) {
    return CommonOptions.join(procedure.options(), ColumnOptions.ALL);
  }

  /** Reads options as they are typed, with or without their leading dashes. */
  public static Analysis parse(Procedure procedure, Map<String, String> options) {
    Analysis analysis = of(procedure);
    for (Map.Entry<String, String> entry : options.entrySet()) {
      analysis = analysis.withText(entry.getKey(), entry.getValue());
    }
    return analysis;
  }

  public Analysis withText(String name, String text) {
    String wanted = name.replaceFirst("^--", "").replace('_', '-');
    Option<?> option =
        optionsOf(procedure).stream()
            .filter(known -> known.name().equals(wanted))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        procedure.name()
                            + " has no option "
                            + Text.quote(name)
                            + "."
                            + ColumnNames.suggestion(
                                wanted, optionsOf(procedure).stream().map(Option::name).toList())));
    return new Analysis(procedure, settings.withText(option, text));
  }

  public <V> Analysis with(Option<V> option, V value) {
    return new Analysis(procedure, settings.with(option, value));
  }

  public Analysis validated() {
    procedure.validate(settings);
    if (!givesSeveral()) {
      settings.refuse(
          "to a single test. Give several outcomes in --y, or groups in --by",
          CommonOptions.ADJUST);
    }
    if (settings.get(CommonOptions.ADJUST).sharesDraws()
        && settings.get(CommonOptions.Y).size() < 2) {
      throw new InputException(
          "--adjust "
              + Option.format(settings.get(CommonOptions.ADJUST))
              + " works across outcomes, so it needs several in --y. Across groups, use holm.");
    }
    if (settings.get(CommonOptions.ADJUST).sharesDraws()
        && settings.get(CommonOptions.DRAWS).isAutomatic()) {
      throw new InputException(
          "--adjust "
              + Option.format(settings.get(CommonOptions.ADJUST))
              + " compares all outcomes in the same draws, so none can stop early. Give a number in --draws, or use holm.");
    }
    return this;
  }

  public Conventions conventions() {
    return ColumnOptions.conventions(settings);
  }

  /** The analysis to run on columns that were read by its {@link #conventions}. */
  public Analysis onClock() {
    return new Analysis(procedure, ColumnOptions.onClock(settings));
  }

  public TypedTable typed(Table table) {
    return TypedTable.of(table, columns(), conventions());
  }

  public boolean givesSeveral() {
    return settings.has(CommonOptions.BY)
        || settings.get(CommonOptions.Y).size() > 1
        || procedure.formsOwnFamily(settings);
  }

  public List<ColumnUse> columns() {
    return Stream.concat(
            procedure.columns(settings).stream(),
            settings.get(CommonOptions.BY).stream().map(ColumnUse::label))
        .distinct()
        .toList();
  }
}
