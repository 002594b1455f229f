/** Snapshots as files. */
@NullMarked
package io.hotcart.runtime.save;

import org.jspecify.annotations.NullMarked;
