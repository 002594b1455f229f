/** Maps for the command line. */
@NullMarked
package io.hotcart.tilemap.tool;

import org.jspecify.annotations.NullMarked;
