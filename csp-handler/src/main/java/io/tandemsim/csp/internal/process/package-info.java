/** Starting programs so that none of their processes outlives this one. */
@NullMarked
package io.tandemsim.csp.internal.process;

import org.jspecify.annotations.NullMarked;
