/** What is playing, how loudly, and for whom. */
@NullMarked
package io.hotcart.runtime.sound;

import org.jspecify.annotations.NullMarked;
