import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Writes the synthetic files beside it. From the project's root: java examples/MakeExamples.java
 */
public final class MakeExamples {
  private MakeExamples() {}

  public static void main(String[] args) throws IOException {
    Files.write(Path.of("examples/scholarship.csv"), scholarship(new Random(1)));
    Files.write(Path.of("examples/experiment.csv"), experiment(new Random(2)));
    Files.write(Path.of("examples/tutoring.csv"), tutoring(new Random(3)));
    Files.write(Path.of("examples/rollout.csv"), rollout(new Random(6)));
  }

  /** A score of 60 raises the chance of enrolling by 0.7, and enrolling raises earnings by 5. */
  private static List<String> scholarship(Random random) {
    List<String> lines = new ArrayList<>(List.of("score,enrolled,earnings,age,family_income"));
    for (int row = 0; row < 1500; row++) {
      double score = Math.round(100 * (56 + 15 * random.nextGaussian())) / 100.0;
      int enrolled = random.nextDouble() < (score >= 60 ? 0.85 : 0.15) ? 1 : 0;
      double income = 40 + 0.2 * score + 8 * random.nextGaussian();
      double noise = (score >= 60 ? 4 : 2.5) * random.nextGaussian();
      double earnings = 14 + 0.2 * score + 0.1 * income + 5 * enrolled + noise;
      lines.add(
          String.format(
              Locale.ROOT,
              "%.2f,%d,%.2f,%d,%.1f",
              score,
              enrolled,
              earnings,
              17 + random.nextInt(4),
              income));
    }
    return lines;
  }

  /** A third of the users get the new variant, which raises revenue per session by 15%. */
  private static List<String> experiment(Random random) {
    List<String> lines = new ArrayList<>(List.of("country,variant,sessions,revenue"));
    String[] countries = {"BR", "DE", "JP"};
    for (int row = 0; row < 900; row++) {
      boolean treated = random.nextInt(3) == 0;
      int sessions = 1 + random.nextInt(8);
      double revenue =
          sessions * (treated ? 1.15 : 1) * StrictMath.exp(1 + 0.4 * random.nextGaussian());
      lines.add(
          String.format(
              Locale.ROOT,
              "%s,%s,%d,%.2f",
              countries[random.nextInt(3)],
              treated ? "new" : "old",
              sessions,
              revenue));
    }
    return lines;
  }

  /**
   * Within each school, a third are offered a tutor and a third an app. Attending adds 6 or 2
   * points.
   */
  private static List<String> tutoring(Random random) {
    List<String> lines = new ArrayList<>(List.of("school,arm,attended,baseline,score"));
    String[] arms = {"control", "tutor", "app"};
    double[] gains = {0, 6, 2};
    for (int row = 0; row < 360; row++) {
      int school = row / 45;
      int arm = row % 3;
      int attended = arm > 0 && random.nextDouble() < 0.75 ? 1 : 0;
      double baseline = 50 + school + 10 * random.nextGaussian();
      double score = 10 + 0.9 * baseline + gains[arm] * attended + 6 * random.nextGaussian();
      lines.add(
          String.format(
              Locale.ROOT,
              "%c,%s,%d,%.0f,%.0f",
              'A' + school,
              arms[arm],
              attended,
              baseline,
              score));
    }
    return lines;
  }

  /** Six of 30 stores launch, in three waves. Sales gain 4 at once, and 1 more each month. */
  private static List<String> rollout(Random random) {
    List<String> lines = new ArrayList<>(List.of("store,month,launched,sales"));
    for (int store = 1; store <= 30; store++) {
      int launch = store <= 6 ? 6 + store % 3 : Integer.MAX_VALUE;
      double level = 100 + 20 * random.nextGaussian();
      double noise = 0;
      for (int month = 1; month <= 10; month++) {
        noise = 0.6 * noise + 2 * random.nextGaussian();
        boolean launched = month >= launch;
        double sales = level + 1.5 * month + noise + (launched ? 4 + month - launch : 0);
        lines.add(
            String.format(
                Locale.ROOT, "S%02d,2025-%02d-01,%d,%.1f", store, month, launched ? 1 : 0, sales));
      }
    }
    return lines;
  }
}
