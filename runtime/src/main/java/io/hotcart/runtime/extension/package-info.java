/** The extension points that mods declare for each other. */
@NullMarked
package io.hotcart.runtime.extension;

import org.jspecify.annotations.NullMarked;
