package io.pitman.twosample.internal.design;

import io.pitman.internal.Text;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The bandwidth at which the bias is estimated.
 *
 * @param given null if a rule chooses it
 */
public record BiasBandwidth(@Nullable Double given) implements Serializable {
  public static final BiasBandwidth AUTO = new BiasBandwidth(null);

  @Override
  public String toString() {
    return given == null ? "auto" : Text.exact(given);
  }
}
