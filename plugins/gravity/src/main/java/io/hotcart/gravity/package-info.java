/** A mod that joins bounce through {@code patches/bounce.json}. */
@NullMarked
package io.hotcart.gravity;

import org.jspecify.annotations.NullMarked;
