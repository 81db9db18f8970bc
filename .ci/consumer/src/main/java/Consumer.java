import io.pitman.twosample.Compare;

/** Of the 20 ways to split six rows in half, two are as extreme as these. */
public final class Consumer {
  private Consumer() {}

  public static void main(String[] arguments) {
    double[] treated = {7, 8, 9};
    double[] control = {1, 2, 3};
    System.out.println("p = " + Compare.means("y", "group").test(treated, control).pValue());
  }
}
