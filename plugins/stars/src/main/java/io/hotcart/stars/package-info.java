/** A mod that adds a widget, which any screen can then name. */
@NullMarked
package io.hotcart.stars;

import org.jspecify.annotations.NullMarked;
