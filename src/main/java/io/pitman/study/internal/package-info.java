/** Runs a study: schedules what is missing, and simulates it. Not API. */
@NullMarked
package io.pitman.study.internal;

import org.jspecify.annotations.NullMarked;
