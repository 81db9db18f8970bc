/** The rows: split into arms, put in canonical order, and cut to a window. Not API. */
@NullMarked
package io.pitman.twosample.internal.sample;

import org.jspecify.annotations.NullMarked;
