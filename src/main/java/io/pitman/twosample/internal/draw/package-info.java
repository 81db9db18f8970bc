/** A prepared contrast, the ways to draw it, and the statistics that engines evaluate. Not API. */
@NullMarked
package io.pitman.twosample.internal.draw;

import org.jspecify.annotations.NullMarked;
