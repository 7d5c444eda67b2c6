/** Small utilities that the handler, the emulator and the frame loop share. */
@NullMarked
package io.tandemsim.csp.internal;

import org.jspecify.annotations.NullMarked;
