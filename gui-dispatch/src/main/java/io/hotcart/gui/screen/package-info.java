/** The screens that every game has. */
@NullMarked
package io.hotcart.gui.screen;

import org.jspecify.annotations.NullMarked;
