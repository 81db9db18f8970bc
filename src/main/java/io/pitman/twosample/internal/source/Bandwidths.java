package io.pitman.twosample.internal.source;

import static java.util.Objects.requireNonNull;

import io.pitman.InputException;
import io.pitman.analysis.internal.big.BigTable;
import io.pitman.analysis.internal.options.CommonOptions;
import io.pitman.twosample.internal.design.Samples;
import io.pitman.twosample.internal.method.BandwidthChoice;
import io.pitman.twosample.internal.plan.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Each outcome's bandwidth, or the fault that left it without one. */
public final class Bandwidths {
  private final Map<String, BandwidthChoice.Chosen> chosen = new HashMap<>();
  private final Map<String, InputException> faults = new HashMap<>();
  private final boolean subsampled;

  /** With a share, the samples are that share of a big table. */
  Bandwidths(Plan plan, Samples samples, OptionalDouble share) {
    subsampled = share.isPresent();
    for (String outcome : plan.outcomes()) {
      try {
        chosen.put(
            outcome, new BandwidthChoice(samples, plan).forOutcome(outcome, share.orElse(1)));
      } catch (InputException e) {
        faults.put(outcome, e);
      }
    }
  }

  /** Throws the outcome's fault, if it had one. */
  BandwidthChoice.Chosen of(String outcome) {
    return Optional.ofNullable(chosen.get(outcome))
        .orElseThrow(() -> requireNonNull(faults.get(outcome)));
  }

  List<String> notes(String outcome) {
    return CommonOptions.join(
        subsampled ? List.of(BigTable.SUBSAMPLED) : List.of(), of(outcome).notes());
  }

  /** Empty if no outcome has a bandwidth. */
  OptionalDouble widest() {
    return chosen.values().stream().mapToDouble(BandwidthChoice.Chosen::reach).max();
  }
}
