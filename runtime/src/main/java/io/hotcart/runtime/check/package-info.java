/** Looks at mods and files without running them. */
@NullMarked
package io.hotcart.runtime.check;

import org.jspecify.annotations.NullMarked;
