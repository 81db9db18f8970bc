/** Small helpers that every layer may use. Not API. */
@NullMarked
package io.pitman.internal;

import org.jspecify.annotations.NullMarked;
