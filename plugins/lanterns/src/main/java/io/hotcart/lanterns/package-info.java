/** A mod for village with one of each kind of plugin, and a quest that uses them. */
@NullMarked
package io.hotcart.lanterns;

import org.jspecify.annotations.NullMarked;
