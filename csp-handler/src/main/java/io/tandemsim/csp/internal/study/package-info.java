/** Replications that run side by side over one set of connections to an RTI. */
@NullMarked
package io.tandemsim.csp.internal.study;

import org.jspecify.annotations.NullMarked;
