/** The whole analysis of a discontinuity design, in one run. */
@NullMarked
package io.pitman.diagnose;

import org.jspecify.annotations.NullMarked;
