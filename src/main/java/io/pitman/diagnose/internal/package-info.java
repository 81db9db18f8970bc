/** The checks of a discontinuity design. Not API. */
@NullMarked
package io.pitman.diagnose.internal;

import org.jspecify.annotations.NullMarked;
