/**
 * Bertanha and Chung's studentized permutation tests of a parameter, discontinuities among them.
 */
@NullMarked
package io.pitman.twosample;

import org.jspecify.annotations.NullMarked;
