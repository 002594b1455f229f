/** An ordinary Declarative Services bundle, with no plugin in it. */
@NullMarked
package io.hotcart.stopwatch;

import org.jspecify.annotations.NullMarked;
