package io.pitman.internal;

import java.util.Map;
import java.util.regex.Pattern;

/** Keeps a file system's credentials out of messages. Its own exceptions may quote them. */
public final class Secrets {
  private static final Pattern SECRET_NAME =
      Pattern.compile("(?i)secret|password|token|key|credential|sas");

  /** Shorter values, such as true, are settings and no secrets. */
  private static final int SHORTEST = 6;

  private Secrets() {}

  /**
   * A failure's message, without them. Do not keep the failure as a cause: a log would print it.
   */
  public static String messageOf(Throwable failure, Map<String, String> settings) {
    String message = String.valueOf(failure.getMessage());
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      if (setting.getValue().length() >= SHORTEST && SECRET_NAME.matcher(setting.getKey()).find()) {
        message = message.replace(setting.getValue(), "***");
      }
    }
    return Text.withoutPassword(message);
  }
}
