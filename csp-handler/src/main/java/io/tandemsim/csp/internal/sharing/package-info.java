/** Bounded buffers and shared resources, signals, data and conveyors: interoperability reference models II to VI. */
@NullMarked
package io.tandemsim.csp.internal.sharing;

import org.jspecify.annotations.NullMarked;
