/** Background threads, their timing, and how their failures reach the thread that waits. */
@NullMarked
package io.tandemsim.rti.internal.thread;

import org.jspecify.annotations.NullMarked;
