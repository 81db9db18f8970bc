/** The vocabulary of every resampling test: engines, null distributions and confidence sets. */
@NullMarked
package io.pitman.resample;

import org.jspecify.annotations.NullMarked;
