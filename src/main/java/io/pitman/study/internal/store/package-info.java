/** A study's directory: its lock, its manifest and its files of results. Not API. */
@NullMarked
package io.pitman.study.internal.store;

import org.jspecify.annotations.NullMarked;
