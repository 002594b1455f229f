/** Timers and tweens on game time. */
@NullMarked
package io.hotcart.runtime.timer;

import org.jspecify.annotations.NullMarked;
