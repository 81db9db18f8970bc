/** Options, the definition of a test, and runs over outcomes and groups. Not API. */
@NullMarked
package io.pitman.analysis.internal;

import org.jspecify.annotations.NullMarked;
