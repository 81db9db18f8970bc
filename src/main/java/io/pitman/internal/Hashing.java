package io.pitman.internal;

/** Well-mixed 64-bit keys. They decide every random draw, so they must never change. */
public final class Hashing {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private Hashing() {}

  /** Stafford's thirteenth finalizer, a bijection. */
  public static long mix(long value) {
    long bits = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }

  public static long combine(long key, long value) {
    return mix(mix(key + GOLDEN_RATIO) + GOLDEN_RATIO * value);
  }

  public static long combine(long key, String text) {
    long hash = combine(key, text.length());
    for (int i = 0; i < text.length(); i++) {
      hash = combine(hash, text.charAt(i));
    }
    return hash;
  }

  public static long combineNumber(long key, double value) {
    return combine(key, Double.doubleToLongBits(value + 0.0)); // Adding 0 makes -0 and 0 alike.
  }
}
