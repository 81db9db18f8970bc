package io.pitman.study.internal;

import java.util.Map;

/** An engine that knows how its cluster reaches file systems. */
public interface HadoopSettings {
  Map<String, String> hadoopSettings();
}
