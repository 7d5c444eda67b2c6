/** Files that hold secrets. */
@NullMarked
package io.tandemsim.rti.internal.files;

import org.jspecify.annotations.NullMarked;
