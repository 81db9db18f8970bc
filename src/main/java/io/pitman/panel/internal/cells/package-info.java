/** Turns a long table into one path of outcomes for each unit. Not API. */
@NullMarked
package io.pitman.panel.internal.cells;

import org.jspecify.annotations.NullMarked;
