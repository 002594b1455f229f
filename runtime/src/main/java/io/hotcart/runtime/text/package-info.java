/** Users' text files: their encodings, JSON with line numbers, and hints for mistyped names. */
@NullMarked
package io.hotcart.runtime.text;

import org.jspecify.annotations.NullMarked;
