/** Tests whose statistics are made of sums, on a table whose rows stay where they are. */
@NullMarked
package io.pitman.twosample.internal.big;

import org.jspecify.annotations.NullMarked;
