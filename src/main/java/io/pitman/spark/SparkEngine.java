package io.pitman.spark;

import io.pitman.resample.Engine;
import io.pitman.resample.internal.Job;
import io.pitman.resample.internal.Progress;
import io.pitman.spark.internal.Cluster;
import io.pitman.study.internal.HadoopSettings;
import java.io.Serializable;
import java.util.Map;
import org.apache.spark.sql.SparkSession;

/**
 * Evaluates draws on a Spark session's executors. It broadcasts the prepared statistic, gives each
 * partition a range of draws, and tree-reduces their summaries. It never stops or reconfigures the
 * session.
 */
public final class SparkEngine implements Engine, HadoopSettings {
  private final Cluster cluster;

  /** Not API: use {@link #on}. */
  public SparkEngine(Cluster cluster) {
    this.cluster = cluster;
  }

  /** The engine on a classic session or on Spark Connect. */
  public static SparkEngine on(SparkSession session) {
    return new SparkEngine(new Cluster(session, 0, Progress.SILENT));
  }

  /**
   * Sets the number of partitions, which never changes a result. By default it follows the size of
   * the job.
   */
  public SparkEngine withPartitions(int partitions) {
    return new SparkEngine(cluster.withPartitions(partitions));
  }

  @Override
  public Progress progress() {
    return cluster.progress();
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public <S extends Serializable> S run(Job<S> job) {
    return cluster.run(job);
  }

  /** Not API: lets a study reach the file systems that the session can. */
  @Override
  public Map<String, String> hadoopSettings() {
    return cluster.hadoopSettings();
  }
}
