/** Permutation tests that stay valid where the textbook ones fail. */
@NullMarked
package io.pitman;

import org.jspecify.annotations.NullMarked;
