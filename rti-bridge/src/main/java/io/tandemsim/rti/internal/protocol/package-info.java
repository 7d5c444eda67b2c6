/** The messages that federates and the RTI exchange over TCP, and their bytes. */
@NullMarked
package io.tandemsim.rti.internal.protocol;

import org.jspecify.annotations.NullMarked;
