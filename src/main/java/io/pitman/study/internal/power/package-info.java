/** The power command: a study of one test on samples like a user's file. */
@NullMarked
package io.pitman.study.internal.power;

import org.jspecify.annotations.NullMarked;
