/** The writer of each format. Not API. */
@NullMarked
package io.pitman.report.internal;

import org.jspecify.annotations.NullMarked;
