/** Local polynomial fits and the bandwidth rules. Not API. */
@NullMarked
package io.pitman.smooth.internal;

import org.jspecify.annotations.NullMarked;
