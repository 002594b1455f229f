/** The widgets that come with Hotcart. */
@NullMarked
package io.hotcart.gui.widget;

import org.jspecify.annotations.NullMarked;
