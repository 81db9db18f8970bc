/** Tests that regression errors are symmetric given the exogenous variables. */
@NullMarked
package io.pitman.symmetry;

import org.jspecify.annotations.NullMarked;
