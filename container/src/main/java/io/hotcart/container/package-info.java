/** Felix with the runtime in it. It is for Hotcart's own launcher and test kit, not for mods. */
@NullMarked
package io.hotcart.container;

import org.jspecify.annotations.NullMarked;
