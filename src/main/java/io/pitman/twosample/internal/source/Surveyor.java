package io.pitman.twosample.internal.source;

import io.pitman.InputException;
import io.pitman.analysis.internal.batch.CompleteRows;
import io.pitman.analysis.internal.batch.Groups;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.big.LevelScan;
import io.pitman.analysis.internal.big.LevelSet;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.internal.Text;
import io.pitman.internal.Vectors;
import io.pitman.resample.internal.DrawPlan;
import io.pitman.table.internal.ColumnUse;
import io.pitman.table.internal.column.Labels;
import io.pitman.twosample.internal.design.Arms;
import io.pitman.twosample.internal.design.GroupSplit;
import io.pitman.twosample.internal.design.Samples;
import io.pitman.twosample.internal.kernel.Summands;
import io.pitman.twosample.internal.method.ClustersInStrata;
import io.pitman.twosample.internal.model.SumEstimand;
import io.pitman.twosample.internal.plan.Plan;
import io.pitman.twosample.internal.source.block.ClusterSurvey;
import io.pitman.twosample.internal.source.block.UnitSource;
import io.pitman.twosample.internal.source.survey.Blocks;
import io.pitman.twosample.internal.source.survey.GapScan;
import io.pitman.twosample.internal.source.survey.RowReader;
import io.pitman.twosample.internal.source.survey.RowSurvey;
import io.pitman.twosample.internal.source.survey.Survey;
import io.pitman.twosample.internal.source.survey.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the passes that survey a big table: one for rows and two for clusters, and the same again
 * if columns need centring.
 *
 * @param groups the arms, if the plan compares all of them; otherwise empty
 */
record Surveyor(BigTable table, Plan plan, List<Labels.Level> groups, DrawPlan draws) {
  /** Every task sends back the sums of every stratum, so their number is limited. */
  private static final int MOST_STRATA = 1000;

  private static final int MOST_SUMS = 100_000;
  private static final int MOST_REGRESSORS = 40;

  /** A variance this small beside its terms has lost too many digits. */
  private static final double NEEDS_CENTRES = 1e-4;

  private static final double HOPELESS = 1e-9;

  /**
   * Empty if sums cannot serve: for very many strata or covariates, for clusters across arms or
   * strata, or where the variance is lost in rounding.
   */
  Optional<SummedTable> survey() {
    Variables plain = SumModel.variables(plan, withGaps(categories()));
    if (plain.categoryOfEach().length - plain.shifts().size() - plan.outcomes().size()
        > MOST_REGRESSORS) {
      return Optional.empty();
    }
    boolean mayCentre = plan.estimand().ofSums().map(SumEstimand::ignoresOrigin).orElse(true);
    return survey(plain)
        .flatMap(
            first ->
                !mayCentre || (first.keepsDigits(NEEDS_CENTRES) && !first.hasDistantColumn())
                    ? Optional.of(first)
                    : survey(plain.withCentres(first.centres())))
        .filter(summed -> summed.keepsDigits(HOPELESS));
  }

  private GroupSplit split() {
    return (GroupSplit) plan.split();
  }

  /** For each arm, the labels that may name it. An arm with none takes every other group. */
  private List<List<String>> labels() {
    String treated = split().treatedLabel();
    return groups.isEmpty()
        ? List.of(
            treated == null ? Groups.TREATED_BY_DEFAULT : List.of(treated),
            Stream.ofNullable(split().controlLabel()).toList())
        : groups.stream().map(level -> List.of(level.alias())).toList();
  }

  private List<Variables.Category> categories() {
    Covariates covariates = plan.form().covariates();
    List<String> names =
        covariates.names().stream()
            .filter(
                name ->
                    covariates.use(name).kind() == ColumnUse.Kind.LABEL
                        || !table.holdsNumbers(name))
            .toList();
    if (names.isEmpty()) {
      return List.of();
    }
    List<LevelSet> found =
        table
            .scan(new LevelScan(plan.columns(), names, MOST_REGRESSORS + 1), "find the categories")
            .levels();
    return IntStream.range(0, names.size())
        .mapToObj(
            k ->
                new Variables.Category(
                    names.get(k),
                    found.get(k).levels().stream().map(Labels.Level::alias).toList(),
                    null))
        .toList();
  }

  /** If rows that lack a covariate are kept, being missing is a level too. */
  private List<Variables.Category> withGaps(List<Variables.Category> categories) {
    Covariates covariates = plan.form().covariates();
    if (!covariates.keepsMissing()) {
      return categories;
    }
    GapScan.Gaps gaps =
        table.scan(new GapScan(plan.columns(), covariates.names()), "find the missing covariates");
    List<Variables.Category> all = new ArrayList<>(categories);
    List<String> labelled = categories.stream().map(Variables.Category::column).toList();
    for (int j : Vectors.where(gaps.any().length, j -> gaps.any()[j])) {
      String name = covariates.names().get(j);
      int place = labelled.indexOf(name);
      if (place < 0) {
        all.add(
            Variables.Category.ofGaps(
                name, Double.isFinite(gaps.least()[j]) ? gaps.least()[j] : 0));
      } else {
        all.set(
            place,
            new Variables.Category(
                name,
                CommonOptions.join(all.get(place).levels(), List.of(Variables.Category.MISSING)),
                null));
      }
    }
    return all;
  }

  private Optional<SummedTable> survey(Variables variables) {
    SumModel model = new SumModel(plan, variables);
    Summands summands = model.summands;
    int arms = labels().size();
    int mostStrata = Math.min(MOST_STRATA, MOST_SUMS / (arms * summands.count()));
    int columns = variables.columns().size();
    Blocks blocks = Blocks.forRows(table.rows());
    Survey.Shape shape =
        new Survey.Shape(columns, arms, summands.count(), blocks, draws.count() > 0, mostStrata);
    RowReader reader =
        new RowReader(plan.columns(), split().group(), labels(), plan.units(), variables);
    Survey.Shape ofRows =
        summands.isClustered()
            ? new Survey.Shape(columns, arms, 1, blocks, false, mostStrata)
            : shape;
    Survey rows = table.scan(new RowSurvey(reader, summands, ofRows), "sum the rows");
    if (rows.unsuited) {
      return Optional.empty();
    }
    Arms named = checked(variables.columns(), rows);
    Survey units = summands.isClustered() ? clusters(reader, summands, rows, shape) : rows;
    return units.unsuited || clustersMayCrossStrata(units)
        ? Optional.empty()
        : Optional.of(
            new SummedTable(
                table,
                draws,
                plan.inference().stopping() != null,
                plan.strataWeights(),
                model,
                new SummedTable.Found(reader, rows, units, named)));
  }

  /** Only the rows can settle that, so a table that is too large to collect is refused. */
  private boolean clustersMayCrossStrata(Survey units) {
    boolean may =
        ClustersInStrata.appliesTo(plan)
            && units.recurrences.keepArms(
                units.strata().stream()
                    .map(stratum -> Arrays.stream(stratum.units()).asDoubleStream().toArray())
                    .toArray(double[][]::new));
    if (may && table.rows() * plan.columns().size() > BigTable.MOST_COLLECTED_VALUES) {
      throw new InputException(
          "Cluster identifiers keep their group from one stratum to the next, and so large a table cannot keep them whole. "
              + ClustersInStrata.bothReadings(plan.units()));
    }
    return may;
  }

  /** Refuses what a table in memory would be refused for, and names the arms. */
  private Arms checked(List<String> columns, Survey rows) {
    if (rows.complete == 0) {
      throw CompleteRows.noneComplete(
          plan.columns().stream().map(ColumnUse::name).distinct().toList());
    }
    if (rows.groups.overflowed() && split().controlLabel() == null) {
      throw new InputException(
          "Column %s must hold exactly two groups, but holds more than %s. Choose another --group."
              .formatted(Text.quote(split().group()), Survey.MOST_GROUPS));
    }
    for (int j = 0; j < columns.size() && rows.extremes[j].atLeast > 0; j++) {
      CompleteRows.checkSize(
          columns.get(j), new double[] {rows.extremes[j].least, rows.extremes[j].greatest});
    }
    LevelSet all = new LevelSet(3 * Survey.MOST_GROUPS);
    all.addAll(rows.groups.levels());
    all.addAll(rows.namedGroups.levels());
    List<Labels.Level> levels = all.levels();
    Arms arms =
        Arms.ofGroups(
            groups.isEmpty() ? split().pairIn(levels).stream().map(levels::get).toList() : groups);
    if (plan.weights() != null) {
      Samples.checkLeastWeight(plan.weights(), rows.extremes[columns.size() - 1].least);
    }
    return arms;
  }

  private Survey clusters(RowReader reader, Summands summands, Survey rows, Survey.Shape shape) {
    UnitSource source = UnitSource.of(reader, rows.strata(), summands, rows);
    return table.shuffle(
        new ClusterSurvey(
            source, rows.strata().stream().map(Survey.Stratum::level).toList(), summands, shape),
        "sum the clusters");
  }
}
