/** Game objects: their indexes, their drawing, and their way through a swap. */
@NullMarked
package io.hotcart.runtime.world;

import org.jspecify.annotations.NullMarked;
