/** Background threads. */
@NullMarked
package io.tandemsim.rti.internal.thread;

import org.jspecify.annotations.NullMarked;
