/** Tests of mods in the real runtime. */
@NullMarked
package io.hotcart.testkit;

import org.jspecify.annotations.NullMarked;
