/** The models and statistics of the symmetry test. Not API. */
@NullMarked
package io.pitman.symmetry.internal;

import org.jspecify.annotations.NullMarked;
