/** Differences in differences on a panel, with few treated units or many. */
@NullMarked
package io.pitman.panel;

import org.jspecify.annotations.NullMarked;
