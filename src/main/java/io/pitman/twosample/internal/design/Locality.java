package io.pitman.twosample.internal.design;

import static java.util.Objects.requireNonNull;

import io.pitman.analysis.internal.options.Point;
import io.pitman.smooth.Bandwidth;
import io.pitman.smooth.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Where along x an estimate is made, and by what fit.
 *
 * @param column x; null if the estimate has none
 * @param biasBandwidth null if the highest term is fitted at the bandwidth, along with the others
 */
public record Locality(
    Geometry geometry,
    @Nullable String column,
    Point point,
    Bandwidth bandwidth,
    int degree,
    Kernel kernel,
    @Nullable BiasBandwidth biasBandwidth) {
  /** Whether the estimate is local, and if so whether the second sample is reflected. */
  public enum Geometry {
    GLOBAL,
    POINT,
    CUTOFF
  }

  /** Every row counts alike. With a regressor the fit is a line, read off at 0. */
  public static Locality global(@Nullable String regressor) {
    int degree = regressor == null ? 0 : 1;
    return new Locality(
        Geometry.GLOBAL, regressor, Point.of(0), Bandwidth.cct(), degree, Kernel.TRIANGULAR, null);
  }

  /** The same without the highest term, which corrects the bias. */
  Locality conventional() {
    return new Locality(geometry, column, point, bandwidth, degree - 1, kernel, null);
  }

  public boolean hasBiasBandwidth() {
    return biasBandwidth != null;
  }

  /** Whether the data are needed to choose a bandwidth. */
  public boolean hasRule() {
    return bandwidth.value().isEmpty() || BiasBandwidth.AUTO.equals(biasBandwidth);
  }

  public boolean isLocal() {
    return geometry != Geometry.GLOBAL;
  }

  public boolean isCutoff() {
    return geometry == Geometry.CUTOFF;
  }

  /** The name of x, where there is one. */
  public String x() {
    return requireNonNull(column);
  }

  /** The end of a message about too few rows. */
  public String remedy() {
    return isLocal() ? " Widen --bandwidth or lower --degree." : "";
  }

  /** Whether the bandwidth's rule allows for a treatment, covariates and clusters. */
  public boolean ruleSeesDesign() {
    return bandwidth.equals(Bandwidth.mserd()) || bandwidth.equals(Bandwidth.cerrd());
  }
}
