/** The actions and conditions that maps can use, and the dialogue that some of them open. */
@NullMarked
package io.hotcart.overworld.script;

import org.jspecify.annotations.NullMarked;
