/** The command line: flags to options, and exceptions to exit codes. */
@NullMarked
package io.pitman.cli;

import org.jspecify.annotations.NullMarked;
