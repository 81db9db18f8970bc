package io.pitman.resample.internal;

import io.pitman.internal.Hashing;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The xoroshiro128++ generator of Blackman and Vigna. Unlike the library versions it can be moved
 * to the start of any draw without allocating.
 */
public final class DrawRandom implements UniformRandomProvider {
  private long low;
  private long high;

  public DrawRandom(long key, long index) {
    moveTo(key, index);
  }

  public void moveTo(long key, long index) {
    low = Hashing.combine(key, index);
    high = Hashing.combine(low, key) | 1; // The all-zero state would never leave itself.
  }

  @Override
  public long nextLong() {
    long result = Long.rotateLeft(low + high, 17) + low;
    long mixed = high ^ low;
    low = Long.rotateLeft(low, 49) ^ mixed ^ (mixed << 21);
    high = Long.rotateLeft(mixed, 28);
    return result;
  }

  /**
   * 64 independent bits, each set with probability numerator / 2^digits. Every binary digit, from
   * the lowest 1 up, mixes in one {@link #nextLong}, written out here to keep the state in
   * registers.
   */
  long nextBits(int numerator, int digits) {
    long first = low;
    long second = high;
    long word = -(long) (numerator >>> digits);
    int marked = numerator | 1 << digits;
    for (int rest = marked >>> Integer.numberOfTrailingZeros(marked); rest > 1; rest >>>= 1) {
      long fresh = Long.rotateLeft(first + second, 17) + first;
      long mixed = second ^ first;
      first = Long.rotateLeft(first, 49) ^ mixed ^ (mixed << 21);
      second = Long.rotateLeft(mixed, 28);
      word = (word & fresh) | ((word | fresh) & -(long) (rest & 1));
    }
    low = first;
    high = second;
    return word;
  }

  @Override
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1p-53;
  }

  /** Exactly uniform, by Lemire's multiply and reject. */
  @Override
  public int nextInt(int bound) {
    long product = (nextLong() >>> 32) * bound;
    if ((product & 0xffffffffL) < bound) {
      long threshold = 0x100000000L % bound;
      while ((product & 0xffffffffL) < threshold) {
        product = (nextLong() >>> 32) * bound;
      }
    }
    return (int) (product >>> 32);
  }
}
