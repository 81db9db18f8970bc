/** The panel command: its options, its test and its event study. Not API. */
@NullMarked
package io.pitman.panel.internal;

import org.jspecify.annotations.NullMarked;
