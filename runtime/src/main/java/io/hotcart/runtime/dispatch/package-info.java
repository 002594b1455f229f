/** The dispatcher. */
@NullMarked
package io.hotcart.runtime.dispatch;

import org.jspecify.annotations.NullMarked;
