/** Takes a plan through bandwidth, fit, draws and confidence set. Not API. */
@NullMarked
package io.pitman.twosample.internal.run;

import org.jspecify.annotations.NullMarked;
