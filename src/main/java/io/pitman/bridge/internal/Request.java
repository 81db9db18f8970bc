package io.pitman.bridge.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.Procedure;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.catalog.internal.Catalog;
import io.pitman.study.internal.power.PowerProcedure;
import io.pitman.table.internal.column.ColumnNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A JSON object from Python. Its scalars are all kept as text. */
public record Request(Map<String, Object> fields) {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  public static Request parse(String text) {
    try (JsonParser json = JSON.createParser(text)) {
      json.nextToken();
      return (Request) value(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object value(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Object> fields = new LinkedHashMap<>();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        fields.put(name, value(json));
      }
      return new Request(fields);
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(json));
      }
      return items;
    }
    return json.getText();
  }

  public boolean has(String name) {
    return fields.containsKey(name);
  }

  public String text(String name) {
    return (String) requireNonNull(fields.get(name), name);
  }

  public long whole(String name) {
    return Long.parseLong(text(name));
  }

  double number(String name) {
    return Double.parseDouble(text(name));
  }

  <T> List<T> list(String name, Class<T> type) {
    return ((List<?>) fields.getOrDefault(name, List.of())).stream().map(type::cast).toList();
  }

  private Request object(String name) {
    return (Request) fields.getOrDefault(name, new Request(Map.of()));
  }

  /** An object of options, as they would be typed. */
  private Map<String, String> options(String name) {
    Map<String, String> options = new LinkedHashMap<>();
    object(name).fields.forEach((option, value) -> options.put(option, Option.format(value)));
    return options;
  }

  Settings settings(String name, List<Option<?>> known) {
    Map<String, String> given = options(name);
    Settings settings = Settings.NONE;
    for (Option<?> option : known) {
      if (given.containsKey(option.name())) {
        settings = settings.withText(option, given.get(option.name()));
      }
    }
    return settings;
  }

  /** The test that it asks for, on a table with the request's names. */
  public Analysis analysis() {
    List<String> names = list("names", String.class).stream().map(ColumnNames::normalize).toList();
    return analysis(name -> names.contains(ColumnNames.normalize(name)));
  }

  /**
   * A text with commas is a list, unless it is the name of a column. Only an ungrouped test keeps
   * the data for figures.
   */
  Analysis analysis(Predicate<String> isColumn) {
    Procedure procedure =
        has(PowerCalls.ASKED) ? PowerProcedure.of(text("test")) : Catalog.find(text("test"));
    Map<String, String> typed = options("options");
    for (Option<?> option : procedure.options()) {
      if (option.fallback() instanceof List
          && object("options").fields.get(option.name()) instanceof String text
          && text.contains(",")
          && isColumn.test(text)) {
        typed.put(option.name(), Option.format(List.of(text)));
      }
    }
    Analysis analysis =
        has("statistic") ? StatisticProcedure.with(typed) : Analysis.parse(procedure, typed);
    return analysis
        .with(CommonOptions.FIGURES, has("figures") && !analysis.settings().has(CommonOptions.BY))
        .validated();
  }
}
