/** The only package that knows OSGi. */
@NullMarked
package io.hotcart.runtime.osgi;

import org.jspecify.annotations.NullMarked;
