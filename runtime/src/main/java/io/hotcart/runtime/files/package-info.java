/** The files of a mod, whether it is a folder or an archive, and noticing when they change. */
@NullMarked
package io.hotcart.runtime.files;

import org.jspecify.annotations.NullMarked;
