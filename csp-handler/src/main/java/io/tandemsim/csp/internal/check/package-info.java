/** Checks that a run can reach its end time, and explains a run that has stalled. */
@NullMarked
package io.tandemsim.csp.internal.check;

import org.jspecify.annotations.NullMarked;
