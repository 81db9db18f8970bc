/** A study file: read, checked and resolved into a definition. Not API. */
@NullMarked
package io.pitman.study.internal.file;

import org.jspecify.annotations.NullMarked;
