/** The statistics of the test for a constant effect. Not API. */
@NullMarked
package io.pitman.heterogeneity.internal;

import org.jspecify.annotations.NullMarked;
