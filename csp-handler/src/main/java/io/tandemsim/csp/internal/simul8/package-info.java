/** The adapter of {@code simul8} federates. Nothing here is for use outside Tandem. */
@NullMarked
package io.tandemsim.csp.internal.simul8;

import org.jspecify.annotations.NullMarked;
