/** The driver for controllers, on SDL 3. */
@NullMarked
package io.hotcart.joystick;

import org.jspecify.annotations.NullMarked;
