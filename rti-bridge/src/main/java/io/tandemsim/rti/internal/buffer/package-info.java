/** Bytes that are kept in memory, because they may have to be sent again. */
@NullMarked
package io.tandemsim.rti.internal.buffer;

import org.jspecify.annotations.NullMarked;
