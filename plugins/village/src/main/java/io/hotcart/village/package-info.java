/** The game village. Its story is all in its maps and texts; the code is what surrounds it. */
@NullMarked
package io.hotcart.village;

import org.jspecify.annotations.NullMarked;
