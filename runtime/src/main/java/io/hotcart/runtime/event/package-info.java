/** The event engine. */
@NullMarked
package io.hotcart.runtime.event;

import org.jspecify.annotations.NullMarked;
