/** What the replications come to, as a table and a page. Not API. */
@NullMarked
package io.pitman.study.internal.summary;

import org.jspecify.annotations.NullMarked;
