/** How draws are made, how variances combine, and how a study resamples. Not API. */
@NullMarked
package io.pitman.twosample.internal.randomization;

import org.jspecify.annotations.NullMarked;
