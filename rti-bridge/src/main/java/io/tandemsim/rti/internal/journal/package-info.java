/** The journal from which a crashed federate, or a crashed RTI, comes back into its run. */
@NullMarked
package io.tandemsim.rti.internal.journal;

import org.jspecify.annotations.NullMarked;
