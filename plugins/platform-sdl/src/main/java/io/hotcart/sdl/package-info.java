/**
 * The back end on SDL 3. LWJGL itself lies on the launcher's class path, as natives load only once.
 */
@NullMarked
package io.hotcart.sdl;

import org.jspecify.annotations.NullMarked;
