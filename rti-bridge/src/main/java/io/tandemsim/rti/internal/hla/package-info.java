/** Runs a federate on an IEEE 1516e RTI that the user supplies, and tests such an RTI's services. */
@NullMarked
package io.tandemsim.rti.internal.hla;

import org.jspecify.annotations.NullMarked;
