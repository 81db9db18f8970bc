package io.pitman.resample.internal;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DrawRandomTest {
  @Property(seed = "1", tries = 500)
  void biasedBitsAreOneWordForEachBinaryDigit(
      @ForAll long key,
      @ForAll @IntRange(max = 8) int digits,
      @ForAll @IntRange(max = 256) int any) {
    int numerator = any % ((1 << digits) + 1);
    DrawRandom fast = new DrawRandom(key, 0);
    DrawRandom slow = new DrawRandom(key, 0);
    long word = numerator == 1 << digits ? -1 : 0;
    for (int digit = Integer.numberOfTrailingZeros(numerator); digit < digits; digit++) {
      word = (numerator >> digit & 1) == 1 ? word | slow.nextLong() : word & slow.nextLong();
    }
    assertThat(fast.nextBits(numerator, digits)).isEqualTo(word);
    assertThat(fast.nextLong()).isEqualTo(slow.nextLong());
  }
}
