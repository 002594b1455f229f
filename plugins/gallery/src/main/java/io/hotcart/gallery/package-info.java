/** The game gallery: every widget, and the controllers as the game sees them. */
@NullMarked
package io.hotcart.gallery;

import org.jspecify.annotations.NullMarked;
