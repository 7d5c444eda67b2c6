/** The adapter of {@code java} federates, whose model is a class that the user supplies. */
@NullMarked
package io.tandemsim.csp.internal.adapter.java;

import org.jspecify.annotations.NullMarked;
