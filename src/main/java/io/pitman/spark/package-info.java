/** Pitman on Spark: the engine, the DataFrame API and the pipeline stage. */
@NullMarked
package io.pitman.spark;

import org.jspecify.annotations.NullMarked;
