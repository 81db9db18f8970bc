package io.pitman.spark.internal;

import io.pitman.InputException;
import io.pitman.internal.Text;
import io.pitman.resample.Engine;
import io.pitman.resample.internal.Progress;
import io.pitman.spark.SparkEngine;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The command line's Spark session: started on first use, and stopped only if it was started here.
 */
public final class Host implements AutoCloseable {
  private static final String LOG_CONFIGURATION = "log4j2.configurationFile";

  private final @Nullable String master;
  private final int partitions;
  private final boolean verbose;
  private final Progress progress;
  private @Nullable SparkSession session;
  private boolean owned;

  public Host(@Nullable String master, int partitions, boolean verbose, Progress progress) {
    this.master = master;
    this.partitions = partitions;
    this.verbose = verbose;
    this.progress = progress;
    if (System.getProperty(LOG_CONFIGURATION) == null) {
      System.setProperty(LOG_CONFIGURATION, "io/pitman/log4j2.properties");
    }
    System.setProperty("pitman.log.level", verbose ? "info" : "off");
  }

  public Engine engine() {
    return new SparkEngine(cluster());
  }

  Cluster cluster() {
    return new Cluster(session(), partitions, progress);
  }

  SparkSession session() {
    if (session == null) {
      owned = SparkSession.getDefaultSession().isEmpty();
      session = owned ? start() : SparkSession.getDefaultSession().get();
    }
    return session;
  }

  private SparkSession start() {
    boolean submitted = System.getProperty("spark.master") != null;
    if (submitted && !verbose) {
      // Spark takes the level ERROR for an unconfigured log, and would raise it to INFO.
      Configurator.setRootLevel(Level.OFF);
    }
    SparkSession.Builder builder =
        SparkSession.builder().appName(System.getProperty("spark.app.name", "Pitman"));
    String url = master != null ? master : System.getProperty("spark.master", "local[*]");
    if (!url.matches(
        "local(\\[(\\*|0*[1-9]\\d{0,4})(, ?\\d+)?])?|local-cluster\\[.*]|yarn|(spark|k8s|mesos)://.+")) {
      throw new InputException(
          "--master must be a Spark master such as local[*], yarn or spark://HOST:7077, not "
              + Text.quote(url)
              + ".");
    }
    builder.master(url);
    if (!submitted) {
      builder
          .config("spark.ui.enabled", System.getProperty("spark.ui.enabled", "false"))
          .config("spark.ui.showConsoleProgress", "false");
      if (url.startsWith("local")) {
        builder
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1");
      } else {
        builder.config("spark.jars", String.join(",", JavaSparkContext.jarOfClass(Host.class)));
      }
    }
    return builder.getOrCreate();
  }

  @Override
  public void close() {
    if (owned && session != null) {
      session.stop();
    }
  }
}
