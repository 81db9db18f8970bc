/** Study files, their directories and their summaries. Not API. */
@NullMarked
package io.pitman.study.internal;

import org.jspecify.annotations.NullMarked;
