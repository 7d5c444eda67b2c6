/**
 * The package seam: the {@link io.tandemsim.csp.Csp} interface that a simulation package implements, and the handler
 * that joins any such package to a {@link io.tandemsim.csp.Federation}.
 */
@NullMarked
package io.tandemsim.csp;

import org.jspecify.annotations.NullMarked;
