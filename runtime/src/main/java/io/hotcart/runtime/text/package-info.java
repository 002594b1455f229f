/** Users' text files: their encodings, and JSON with line numbers. */
@NullMarked
package io.hotcart.runtime.text;

import org.jspecify.annotations.NullMarked;
