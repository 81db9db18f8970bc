/** The door: rd and compare read their options here, once, into a typed plan. Not API. */
@NullMarked
package io.pitman.twosample.internal;

import org.jspecify.annotations.NullMarked;
