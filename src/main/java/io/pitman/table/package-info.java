/** Columns in memory, and the files they come from. */
@NullMarked
package io.pitman.table;

import org.jspecify.annotations.NullMarked;
