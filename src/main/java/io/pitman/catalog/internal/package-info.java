/** The list of tests. Not API. */
@NullMarked
package io.pitman.catalog.internal;

import org.jspecify.annotations.NullMarked;
