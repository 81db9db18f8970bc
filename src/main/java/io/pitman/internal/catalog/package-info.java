/** The list of tests. Not API. */
@NullMarked
package io.pitman.internal.catalog;

import org.jspecify.annotations.NullMarked;
