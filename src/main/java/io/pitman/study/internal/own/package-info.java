/** A user's own code in a study: how it runs, and how a change in it is noticed. Not API. */
@NullMarked
package io.pitman.study.internal.own;

import org.jspecify.annotations.NullMarked;
