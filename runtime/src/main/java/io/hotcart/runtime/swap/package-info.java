/** The swap as a transaction on the game thread. */
@NullMarked
package io.hotcart.runtime.swap;

import org.jspecify.annotations.NullMarked;
