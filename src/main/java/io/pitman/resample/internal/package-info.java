/** Draws, jobs, tail counts and test inversion. Not API. */
@NullMarked
package io.pitman.resample.internal;

import org.jspecify.annotations.NullMarked;
