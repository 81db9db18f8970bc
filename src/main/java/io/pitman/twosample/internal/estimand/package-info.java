/** What is compared: each class has its estimator, null transformation and words. Not API. */
@NullMarked
package io.pitman.twosample.internal.estimand;

import org.jspecify.annotations.NullMarked;
