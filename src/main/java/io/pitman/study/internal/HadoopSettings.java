package io.pitman.study.internal;

import io.pitman.resample.Engine;
import java.util.Map;

/** An engine that knows how its cluster reaches file systems. */
public interface HadoopSettings {
  Map<String, String> hadoopSettings();

  static Map<String, String> of(Engine engine) {
    return engine instanceof HadoopSettings cluster ? cluster.hadoopSettings() : Map.of();
  }
}
