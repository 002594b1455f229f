/** A mod that fills an extension point of bounce, and so needs no patch. */
@NullMarked
package io.hotcart.trails;

import org.jspecify.annotations.NullMarked;
