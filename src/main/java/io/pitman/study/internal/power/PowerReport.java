package io.pitman.study.internal.power;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.Analysis;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.analysis.internal.results.Chart;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.internal.Version;
import io.pitman.report.internal.Decimals;
import io.pitman.report.internal.Grid;
import io.pitman.report.internal.Page;
import io.pitman.report.internal.Section;
import io.pitman.report.internal.format.Csv;
import io.pitman.report.internal.format.Json;
import io.pitman.report.internal.format.Latex;
import io.pitman.report.internal.format.Terminal;
import io.pitman.study.Power;
import io.pitman.study.internal.Rejections;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The answer to a question about power, in every form. */
public final class PowerReport {
  /** The scenarios of one curve, and the null whose size goes with them. */
  record Line(List<Scenario> scenarios, Scenario underNull) {}

  /** The share is NaN in rd. */
  record Source(String fingerprint, long dropped, double share, String engine) {}

  private static final int CURVE_POINTS = 50;

  private final Analysis test;
  private final Settings settings;
  private final List<Line> lines;
  private final Map<Scenario, Rejections> results;

  /** One for each line, or none. */
  private final List<Search.Solution> solutions;

  private final Source source;
  private final List<String> warnings;
  private final List<String> notes;
  private final boolean solvesForRows;

  PowerReport(
      Analysis test,
      Settings settings,
      List<Line> lines,
      Map<Scenario, Rejections> results,
      List<Search.Solution> solutions,
      Source source,
      List<String> warnings,
      List<String> notes) {
    this.test = test;
    this.settings = settings;
    this.lines = lines;
    this.results = results;
    this.solutions = solutions;
    this.source = source;
    this.warnings = warnings;
    this.notes = notes;
    solvesForRows = settings.find(PowerOptions.SOLVE).orElse(null) == Power.Unknown.N;
  }

  private Rejections at(Scenario scenario) {
    return requireNonNull(results.get(scenario));
  }

  /** The scenarios that were run, and then any solutions. */
  public List<Power.Point> points() {
    List<Power.Point> points = new ArrayList<>();
    for (Line line : lines) {
      for (Scenario scenario : line.scenarios) {
        points.add(point(scenario, at(scenario).rate(), at(scenario).error(), line, Double.NaN));
      }
    }
    for (int i = 0; i < solutions.size(); i++) {
      Search.Solution solution = solutions.get(i);
      Probit curve = solution.curve();
      if (curve == null) {
        Rejections own = at(solution.scenario());
        points.add(
            point(solution.scenario(), own.rate(), own.error(), lines.get(i), solution.error()));
        continue;
      }
      double x = solution.axis().position(solution.scenario());
      points.add(
          point(
              solution.scenario(),
              solvesForRows ? curve.power(x) : settings.get(PowerOptions.POWER),
              curve.powerError(x),
              lines.get(i),
              solution.error()));
    }
    return points;
  }

  private Power.Point point(
      Scenario scenario, double power, double error, Line line, double solutionError) {
    Rejections size = at(line.underNull);
    return new Power.Point(
        scenario.effect(), scenario.rows(), power, error, size.rate(), size.error(), solutionError);
  }

  public List<String> warnings() {
    return warnings;
  }

  public List<String> notes() {
    return notes;
  }

  private String unknown() {
    return solvesForRows ? "n" : "effect";
  }

  private Map<String, @Nullable Object> figures(Power.Point point) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("test", test.procedure().name());
    row.put("effect", point.effect());
    row.put("n", point.rows());
    if (!Double.isNaN(source.share)) {
      row.put("share", source.share);
    }
    row.put("power", point.power());
    row.put("power_mcse", point.powerError());
    row.put("size", point.size());
    row.put("size_mcse", point.sizeError());
    row.put("alpha", settings.get(CommonOptions.ALPHA));
    row.put("replications", settings.get(PowerOptions.REPLICATIONS));
    if (point.isSolution()) {
      row.put("solved", unknown());
      row.put(unknown() + "_mcse", point.solutionError());
    }
    return row;
  }

  /** The objects of the JSON format. */
  public List<Map<String, @Nullable Object>> rows() {
    List<Map<String, @Nullable Object>> rows = points().stream().map(this::figures).toList();
    for (Map<String, @Nullable Object> row : rows) {
      row.put("n_dropped", source.dropped);
      row.put("seed", settings.get(CommonOptions.SEED));
      row.put("warnings", warnings);
      row.put("notes", notes);
      row.put("engine", source.engine);
      row.put("version", Version.CURRENT);
    }
    return rows;
  }

  public String json() {
    return rows().stream().map(row -> Json.of(row) + "\n").collect(Collectors.joining());
  }

  public String csv() {
    List<Map<String, @Nullable Object>> rows = points().stream().map(this::figures).toList();
    return Csv.of(List.copyOf(rows.get(rows.size() - 1).keySet()), rows);
  }

  public String latex() {
    return Latex.of(grid());
  }

  private Grid grid() {
    Decimals rate = new Decimals(3);
    List<List<String>> rows =
        points().stream()
            .map(
                point ->
                    List.of(
                        Text.number(point.effect(), point.isSolution() && !solvesForRows ? 3 : 9),
                        Text.count(point.rows()),
                        rate.format(point.power()),
                        rate.format(point.powerError()),
                        // The null of a search for n runs at one size alone.
                        solvesForRows && !point.isSolution() ? "" : rate.format(point.size()),
                        point.isSolution() ? unknown() : ""))
            .toList();
    return new Grid(List.of("effect", "n", "power", "mcse", "size", "solved"), rows, 2)
        .withoutEmptyColumns();
  }

  private String title() {
    return "Power of "
        + test.procedure().name()
        + " for "
        + Text.quote(CommonOptions.outcome(settings));
  }

  private String finding() {
    List<Power.Point> points = points();
    List<Power.Point> shown =
        solutions.isEmpty()
            ? List.of(points.get(points.size() - 1))
            : points.stream().filter(Power.Point::isSolution).toList();
    return shown.stream().map(this::sentence).collect(Collectors.joining(" "))
        + " At the "
        + PowerRun.percent(settings.get(CommonOptions.ALPHA))
        + " level the test rejects "
        + PowerRun.percent(shown.get(shown.size() - 1).size())
        + " of true nulls"
        + (solvesForRows
            ? ", in samples of " + Text.count(lines.get(lines.size() - 1).underNull.rows(), "row")
            : "")
        + ".";
  }

  private String sentence(Power.Point point) {
    String rows = Text.count(point.rows(), "row");
    String effect = "an effect of " + Text.number(point.effect(), 3);
    String power =
        PowerRun.percent(point.isSolution() ? settings.get(PowerOptions.POWER) : point.power());
    if (!point.isSolution()) {
      return "With %s, the power for %s is %s (Monte Carlo error %s)."
          .formatted(
              rows, effect, power, PowerRun.percent(Math.rint(1000 * point.powerError()) / 1000));
    }
    return solvesForRows
        ? "For %s power at %s, a sample needs %s (Monte Carlo error %s)."
            .formatted(power, effect, rows, Text.count((long) Math.ceil(point.solutionError())))
        : "With %s, the test has %s power at %s (Monte Carlo error %s)."
            .formatted(rows, power, effect, Text.number(point.solutionError(), 2));
  }

  /** Warnings and notes, as the command line prints them. */
  public List<String> asides() {
    return Stream.concat(
            warnings.stream().map(warning -> "Warning: " + warning),
            notes.stream().map(note -> "Note: " + note))
        .toList();
  }

  public String text() {
    return Terminal.paragraph(title())
        + "\n"
        + grid().text()
        + "\n"
        + Terminal.paragraph(finding())
        + asides().stream().map(Terminal::paragraph).collect(Collectors.joining());
  }

  public Page page() {
    Map<String, String> provenance = new LinkedHashMap<>();
    provenance.put("Seed", Long.toString(settings.get(CommonOptions.SEED)));
    provenance.put("Version", "Pitman " + Version.CURRENT);
    provenance.put("Data fingerprint", source.fingerprint);
    return new Page(
        title(),
        finding(),
        warnings,
        notes,
        Map.of(),
        List.of(new Section("", "", grid())),
        List.of(chart()),
        provenance);
  }

  /** Power along the effect; along the rows if they are solved for, or if only they vary. */
  private Chart chart() {
    boolean oneEffect =
        solutions.isEmpty() && lines.size() > 1 && lines.get(0).scenarios.size() == 1;
    boolean alongRows = solvesForRows || oneEffect;
    ToDoubleFunction<Scenario> along = one -> alongRows ? one.rows() : one.effect();
    List<List<Scenario>> curves =
        oneEffect
            ? List.of(lines.stream().map(line -> line.scenarios.get(0)).toList())
            : lines.stream()
                .map(
                    line ->
                        alongRows
                            ? line.scenarios
                            : CommonOptions.join(line.scenarios, List.of(line.underNull)))
                .toList();
    List<Chart.Series> series = new ArrayList<>();
    for (int i = 0; i < curves.size(); i++) {
      List<Scenario> own =
          curves.get(i).stream().distinct().sorted(Comparator.comparingDouble(along)).toList();
      double[] x = own.stream().mapToDouble(along).toArray();
      double[] power = own.stream().mapToDouble(one -> at(one).rate()).toArray();
      double[] margin = own.stream().mapToDouble(one -> 1.96 * at(one).error()).toArray();
      String label =
          alongRows
              ? "effect = " + Option.format(own.get(0).effect())
              : "n = " + Text.count(own.get(0).rows());
      Probit curve = solutions.isEmpty() ? null : solutions.get(i).curve();
      series.add(
          curve == null
              ? Chart.Series.of(Chart.Style.LINE, label, x, power)
              : fitted(curve, solutions.get(i).axis(), lines.get(i).scenarios, label));
      series.add(
          new Chart.Series(
              Chart.Style.INTERVALS,
              i == 0 ? "Simulated, with its 95% Monte Carlo interval" : "",
              x,
              power,
              Vectors.generate(x.length, k -> power[k] - margin[k]),
              Vectors.generate(x.length, k -> power[k] + margin[k])));
    }
    series.add(Chart.Series.horizontal("", settings.get(CommonOptions.ALPHA)));
    if (!solutions.isEmpty()) {
      series.add(Chart.Series.horizontal("", settings.get(PowerOptions.POWER)));
      series.add(
          Chart.Series.vertical(
              "Solution",
              solutions.stream().map(Search.Solution::scenario).mapToDouble(along).toArray()));
    }
    return new Chart("Power", alongRows ? "Rows" : "Effect", "Power", List.of(), series);
  }

  private static Chart.Series fitted(
      Probit curve, Axis axis, List<Scenario> scenarios, String label) {
    double[] x =
        Chart.grid(
            axis.position(scenarios.get(0)) / 2,
            axis.position(scenarios.get(scenarios.size() - 1)),
            CURVE_POINTS);
    return Chart.Series.of(
        Chart.Style.LINE, label, Vectors.map(x, axis::value), Vectors.map(x, curve::power));
  }
}
