/** Tests of a discontinuity design's assumptions: a continuous density, and balanced covariates. */
@NullMarked
package io.pitman.density;

import org.jspecify.annotations.NullMarked;
