/** One federate's time state and timestamp-ordered queue, which every back end that grants time shares. */
@NullMarked
package io.tandemsim.rti.internal.time;

import org.jspecify.annotations.NullMarked;
