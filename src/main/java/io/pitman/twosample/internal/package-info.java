/** The estimators, and the one mechanism that studentizes, resamples and inverts them. Not API. */
@NullMarked
package io.pitman.twosample.internal;

import org.jspecify.annotations.NullMarked;
