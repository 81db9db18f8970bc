/** Sessions, sources and jobs on Spark. Not API. */
@NullMarked
package io.pitman.spark.internal;

import org.jspecify.annotations.NullMarked;
