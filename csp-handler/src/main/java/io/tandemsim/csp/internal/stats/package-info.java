/** Statistics that the emulator, the adapters and shared things collect for reports. */
@NullMarked
package io.tandemsim.csp.internal.stats;

import org.jspecify.annotations.NullMarked;
