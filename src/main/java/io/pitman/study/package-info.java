/** Monte Carlo size and power studies that survive interruption. */
@NullMarked
package io.pitman.study;

import org.jspecify.annotations.NullMarked;
