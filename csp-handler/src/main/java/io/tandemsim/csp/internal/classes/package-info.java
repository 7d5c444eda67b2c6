/** The adapter of {@code java} federates. Nothing here is for use outside Tandem. */
@NullMarked
package io.tandemsim.csp.internal.classes;

import org.jspecify.annotations.NullMarked;
