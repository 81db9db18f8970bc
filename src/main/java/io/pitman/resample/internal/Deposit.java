package io.pitman.resample.internal;

/** Spreads a subset of the units that are left over their places among all. */
public final class Deposit {
  /** For each byte of places and each byte of bits, the low bits moved to those places. */
  private static final byte[] DEPOSITS = new byte[1 << (2 * Byte.SIZE)];

  static {
    for (int entry = 0; entry < DEPOSITS.length; entry++) {
      for (int places = entry >>> Byte.SIZE, bits = entry;
          places != 0;
          places &= places - 1, bits >>>= 1) {
        DEPOSITS[entry] |= (byte) (Integer.lowestOneBit(places) * (bits & 1));
      }
    }
  }

  private Deposit() {}

  /**
   * Moves the k-th unit that is left into the arm, wherever bit k is chosen. The chosen bits end in
   * two spare words.
   */
  public static void take(long[] chosen, long[] left, long[] arm) {
    for (int w = 0, k = 0; w < left.length; w++) {
      long taken = 0;
      for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
        int places = (int) (left[w] >>> shift) & 255;
        // The second shift is split, so that it can be by 64.
        int bits = (int) (chosen[k >>> 6] >>> k | chosen[(k >>> 6) + 1] << 1 << ~k) & 255;
        taken |= (DEPOSITS[places << Byte.SIZE | bits] & 255L) << shift;
        k += Integer.bitCount(places);
      }
      arm[w] = taken;
      left[w] &= ~taken;
    }
  }
}
