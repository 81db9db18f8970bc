/** Results as text, JSON, CSV, LaTeX and HTML. */
@NullMarked
package io.pitman.report;

import org.jspecify.annotations.NullMarked;
