/** Whose code is running, what it owns, and what happens when it fails, hangs or lingers. */
@NullMarked
package io.hotcart.runtime.owner;

import org.jspecify.annotations.NullMarked;
