/** Statistics that the emulator and the adapters both collect for reports. */
@NullMarked
package io.tandemsim.csp.internal.stats;

import org.jspecify.annotations.NullMarked;
