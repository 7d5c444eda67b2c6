/**
 * The run-time infrastructure (RTI) seam: the {@link io.tandemsim.rti.Rti} services that a federate uses, and the
 * {@link io.tandemsim.rti.EmbeddedRti} that provides them. It knows interactions and time, and nothing of entities.
 */
@NullMarked
package io.tandemsim.rti;

import org.jspecify.annotations.NullMarked;
