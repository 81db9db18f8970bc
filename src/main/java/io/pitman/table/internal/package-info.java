/** Column storage and the readers of each format. Not API. */
@NullMarked
package io.pitman.table.internal;

import org.jspecify.annotations.NullMarked;
