/** What the Python package calls: requests in JSON, columns as bytes, and replies in JSON. */
@NullMarked
package io.pitman.bridge.internal;

import org.jspecify.annotations.NullMarked;
