/** Where samples come from: formulas, or a user's own data. Not API. */
@NullMarked
package io.pitman.study.internal.design;

import org.jspecify.annotations.NullMarked;
