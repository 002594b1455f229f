/** Turns objects into class-free data and back: kept fields, and the parameters of plugins. */
@NullMarked
package io.hotcart.runtime.keep;

import org.jspecify.annotations.NullMarked;
