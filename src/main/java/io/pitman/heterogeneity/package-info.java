/** Tests that a treatment effect is the same for everyone. */
@NullMarked
package io.pitman.heterogeneity;

import org.jspecify.annotations.NullMarked;
