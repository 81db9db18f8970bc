/** What every test has in common: its options, how it is run, and its result. */
@NullMarked
package io.pitman.analysis;

import org.jspecify.annotations.NullMarked;
