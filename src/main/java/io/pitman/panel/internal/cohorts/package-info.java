/** The estimator of Callaway and Sant'Anna, with units as rows and cohorts as arms. Not API. */
@NullMarked
package io.pitman.panel.internal.cohorts;

import org.jspecify.annotations.NullMarked;
