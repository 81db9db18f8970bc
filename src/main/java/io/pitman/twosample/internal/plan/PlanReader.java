package io.pitman.twosample.internal.plan;

import static io.pitman.twosample.internal.plan.TwoSampleOptions.AT;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.BANDWIDTH;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.CLUSTER;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.COUNTS;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.COVARIATES;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.DEGREE;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.DENOMINATOR;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.FUZZY;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.KERNEL;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.KINK;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.NO_STUDENTIZE;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.PERMUTE;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.PILOT_BANDWIDTH;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.QUANTILE;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.REFERENCE;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.STRATA;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.SUBSAMPLE_SIZE;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.TAKE_UP;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.TRIALS;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.VARIANCE;
import static io.pitman.twosample.internal.plan.TwoSampleOptions.WEIGHTS;

import io.pitman.InputException;
import io.pitman.analysis.Adjustment;
import io.pitman.analysis.internal.Inference;
import io.pitman.analysis.internal.Option;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.analysis.internal.options.Covariates;
import io.pitman.analysis.internal.options.OptionReader;
import io.pitman.analysis.internal.options.Point;
import io.pitman.analysis.internal.options.Settings;
import io.pitman.resample.Reference;
import io.pitman.resample.TwoSided;
import io.pitman.smooth.VarianceType;
import io.pitman.twosample.Permute;
import io.pitman.twosample.Target;
import io.pitman.twosample.internal.design.Feature;
import io.pitman.twosample.internal.design.Locality;
import io.pitman.twosample.internal.design.Split;
import io.pitman.twosample.internal.design.Units;
import io.pitman.twosample.internal.design.assignment.AssignmentDesign;
import io.pitman.twosample.internal.design.assignment.CompleteRandomization;
import io.pitman.twosample.internal.model.Estimand;
import io.pitman.twosample.internal.model.NullShift;
import io.pitman.twosample.internal.reference.NormalReference;
import io.pitman.twosample.internal.reference.Permutation;
import io.pitman.twosample.internal.reference.ReferenceMethod;
import io.pitman.twosample.internal.reference.Subsampling;
import io.pitman.twosample.internal.reference.WildBootstrap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a command's options into a plan, and refuses whatever the plan would not honour. */
public abstract class PlanReader {
  /** A value that the options chose, and the words that finish "--name does not apply …". */
  record Choice<T>(T value, String circumstance) {}

  final OptionReader options;
  private final Settings settings;

  PlanReader(Settings settings) {
    this.settings = settings;
    this.options = new OptionReader(settings);
  }

  abstract Choice<Estimand> estimand();

  abstract Split split(Estimand estimand);

  AssignmentDesign design(Units units) {
    return new CompleteRandomization(units);
  }

  final Locality local(Locality.Geometry geometry, Point point) {
    String x = options.take(CommonOptions.X);
    int degree = options.take(DEGREE).intValue();
    return new Locality(
        geometry,
        x,
        point,
        options.take(BANDWIDTH),
        degree,
        options.take(KERNEL),
        options.takeIfGiven(TwoSampleOptions.BIAS_BANDWIDTH).orElse(null));
  }

  /** Any of the command's options that was given, and that nothing took, is refused. */
  public final Plan read(List<Option<?>> offered) {
    settings.require(CommonOptions.Y);
    Choice<Estimand> estimand = estimand();
    Split split = split(estimand.value());
    options.refuseUntaken(
        estimand.circumstance(),
        List.of(QUANTILE, DENOMINATOR, FUZZY, TAKE_UP, COVARIATES, KINK, VARIANCE));
    options.refuseUntaken(estimand.circumstance(), List.of(CommonOptions.X, AT));
    options.accept(Covariates.FACTORS);
    if (settings.has(COUNTS)) {
      settings.refuse("with --counts", WEIGHTS, CLUSTER, AT);
    }
    if (settings.has(TRIALS)) {
      settings.refuse("with --trials", COUNTS, WEIGHTS, CLUSTER, AT, DENOMINATOR, TAKE_UP);
    }
    if (split.comparesEveryArm()) {
      settings.refuse("to several arms at once. Name one with --treated", AT, NO_STUDENTIZE);
      if (settings.get(CommonOptions.ADJUST).sharesDraws()) {
        throw new InputException(
            "--adjust "
                + Option.format(settings.get(CommonOptions.ADJUST))
                + " does not apply across arms, whose tests share no draws. Use holm.");
      }
    }
    if (!split.locality().isLocal()) {
      options.refuseUntaken(
          "without --x and --at", List.of(BANDWIDTH, DEGREE, KERNEL, PERMUTE, PILOT_BANDWIDTH));
    }
    Choice<ReferenceMethod> reference = reference();
    Plan plan =
        new Plan(
            options.take(CommonOptions.Y),
            split,
            estimand.value(),
            design(
                new Units(
                    options.takeIfGiven(STRATA).orElse(null),
                    options.takeIfGiven(CLUSTER).orElse(null))),
            reference.value(),
            options.takeIfGiven(WEIGHTS).orElse(null),
            options.take(TwoSampleOptions.STRATA_WEIGHTS),
            options.take(TwoSampleOptions.TARGET),
            counts(),
            !options.take(NO_STUDENTIZE),
            inference(reference),
            settings.find(PERMUTE).orElse(null),
            options.takeIfGiven(CommonOptions.ADJUST).orElse(null),
            CommonOptions.defaults(settings));
    checkFeatures(plan, estimand, reference);
    checkDesign(plan);
    checkVariance(plan);
    checkAveraging(plan);
    options.accept(CommonOptions.BY, CommonOptions.DEFAULTS);
    options.refuseUntaken(estimand.circumstance() + " " + reference.circumstance(), offered);
    return plan;
  }

  private Plan.@Nullable Counts counts() {
    boolean ofTrials = options.has(TRIALS);
    return options
        .takeIfGiven(ofTrials ? TRIALS : COUNTS)
        .map(column -> new Plan.Counts(column, ofTrials))
        .orElse(null);
  }

  private Choice<ReferenceMethod> reference() {
    Reference kind = options.take(REFERENCE);
    ReferenceMethod method =
        switch (kind) {
          case PERMUTATION -> new Permutation(options.take(PERMUTE) == Permute.WINDOW);
          case NORMAL -> new NormalReference();
          case BOOTSTRAP -> new WildBootstrap(options.takeIfGiven(PILOT_BANDWIDTH).orElse(null));
          case SUBSAMPLE -> new Subsampling(options.takeIfGiven(SUBSAMPLE_SIZE).orElse(null));
        };
    String circumstance = "with --reference " + Option.format(kind);
    options.refuseUntaken(circumstance, List.of(PERMUTE, PILOT_BANDWIDTH, SUBSAMPLE_SIZE));
    return new Choice<>(method, circumstance);
  }

  private Inference inference(Choice<ReferenceMethod> reference) {
    if (!reference.value().makesDraws()) {
      settings.refuse(
          reference.circumstance() + ", which makes no draws",
          CommonOptions.DRAWS,
          CommonOptions.RANDOMIZED_SET);
    }
    options.accept(
        CommonOptions.SEED,
        CommonOptions.DRAWS,
        CommonOptions.ALPHA,
        CommonOptions.ALTERNATIVE,
        CommonOptions.TWO_SIDED,
        CommonOptions.NULL,
        CommonOptions.CONFIDENCE_SET);
    return Inference.of(settings);
  }

  private void checkFeatures(
      Plan plan, Choice<Estimand> estimand, Choice<ReferenceMethod> reference) {
    requireAll(plan.features(), estimand.value().form().supported(), estimand.circumstance());
    Set<Feature> asked = plan.features();
    if (!plan.locality().isLocal() && !plan.form().covariates().isEmpty()) {
      asked.add(Feature.ARM_FITS);
    }
    if (plan.form().shift() == NullShift.RELATIVE) {
      asked.add(Feature.LIFT);
    }
    if (plan.split().comparesEveryArm()) {
      asked.add(Feature.SEVERAL_ARMS);
    }
    if (plan.locality().hasBiasBandwidth()) {
      asked.add(Feature.BIAS_BANDWIDTH);
    }
    if (!plan.studentized()) {
      asked.add(Feature.UNSTUDENTIZED);
    }
    if (settings.get(CommonOptions.ADJUST).sharesDraws()) {
      asked.add(Feature.SHARED_DRAWS);
    }
    if (settings.get(CommonOptions.ADJUST) == Adjustment.MAX_T) {
      settings.refuse("with --adjust max-t, which needs the outcomes on one scale", NO_STUDENTIZE);
      TwoSided rule = plan.inference().twoSided();
      if (rule != null && rule != TwoSided.ABSOLUTE) {
        throw new InputException(
            "--two-sided "
                + Option.format(rule)
                + " does not apply with --adjust max-t, which ranks absolute values. Use min-p.");
      }
    }
    requireAll(
        asked,
        reference.value().supported,
        reference.circumstance() + ". Use --reference permutation");
    if (!reference.value().suits(estimand.value())) {
      throw new InputException(
          "--reference %s does not apply %s. Use permutation or subsample."
              .formatted(Option.format(reference.value().kind), estimand.circumstance()));
    }
  }

  private void checkDesign(Plan plan) {
    String circumstance = "to " + plan.design().name();
    if (!plan.design().isExchangeable()) {
      if (plan.locality().isLocal() || plan.counts() != null || plan.split().comparesEveryArm()) {
        throw new InputException(
            "Windows, counted rows and several arms do not apply " + circumstance + ".");
      }
      if (plan.reference().kind != Reference.PERMUTATION) {
        settings.refuse(circumstance, REFERENCE);
      }
    }
    Set<Feature> asked = plan.features();
    asked.retainAll(Feature.ofDataAnd());
    requireAll(asked, plan.design().supported(), circumstance);
  }

  private void requireAll(Set<Feature> asked, Set<Feature> supported, String circumstance) {
    for (Feature feature : asked) {
      if (!supported.contains(feature)) {
        boolean trials = feature == Feature.COUNTED_ROWS && settings.has(TRIALS);
        throw new InputException(
            (trials ? TRIALS : feature.askedBy()) + " does not apply " + circumstance + ".");
      }
    }
  }

  private void checkVariance(Plan plan) {
    VarianceType type = settings.find(VARIANCE).orElse(VarianceType.HC1);
    if (type != VarianceType.HC0 && type != VarianceType.HC1) {
      settings.refuse("with --variance " + Option.format(type) + ". Use hc0 or hc1", CLUSTER);
    }
    if (type == VarianceType.NN && !plan.locality().isLocal()) {
      throw new InputException(
          "--variance nn does not apply without --x and --at. Use one of hc0 to hc3.");
    }
  }

  private void checkAveraging(Plan plan) {
    if (plan.form().covariates().isEmpty()) {
      settings.refuse("without --covariates", TwoSampleOptions.MISSING_COVARIATES);
    }
    if (plan.units().strata() == null) {
      settings.refuse("without --strata", TwoSampleOptions.STRATA_WEIGHTS);
      if (plan.form().covariates().isEmpty()) {
        settings.refuse(
            "without --covariates or --strata: the test already holds for the population",
            TwoSampleOptions.TARGET);
      }
    }
    if (plan.target() == Target.POPULATION) {
      settings.refuse("with --target population", NO_STUDENTIZE, AT);
    }
  }
}
