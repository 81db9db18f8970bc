/** Kernels, bandwidths and variance estimators for local polynomial fits. */
@NullMarked
package io.pitman.smooth;

import org.jspecify.annotations.NullMarked;
