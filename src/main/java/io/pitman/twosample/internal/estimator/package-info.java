/** The kernels that estimate a parameter and its variance in two sets of rows. Not API. */
@NullMarked
package io.pitman.twosample.internal.estimator;

import org.jspecify.annotations.NullMarked;
