/** What is stored for the user, safely. */
@NullMarked
package io.hotcart.runtime.store;

import org.jspecify.annotations.NullMarked;
