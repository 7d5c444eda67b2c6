/** The adapter of {@code simul8} federates, which drives Simul8 through COM. */
@NullMarked
package io.tandemsim.csp.internal.adapter.simul8;

import org.jspecify.annotations.NullMarked;
