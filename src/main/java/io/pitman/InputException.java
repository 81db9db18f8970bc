package io.pitman;

/** A fault in the data or the options. The message names the cause and the remedy. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates the fault from a sentence or two that a user can act on. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the fault and keeps the lower-level exception that revealed it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
