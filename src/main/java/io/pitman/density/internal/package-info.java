/** The density and balance statistics. Not API. */
@NullMarked
package io.pitman.density.internal;

import org.jspecify.annotations.NullMarked;
