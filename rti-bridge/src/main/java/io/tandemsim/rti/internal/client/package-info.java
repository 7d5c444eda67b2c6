/** A federate's end of TCP: its calls to a remote RTI, and its connections to its peers. */
@NullMarked
package io.tandemsim.rti.internal.client;

import org.jspecify.annotations.NullMarked;
