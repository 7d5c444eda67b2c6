/** One class for each way to run a federation. */
@NullMarked
package io.tandemsim.csp.internal.run;

import org.jspecify.annotations.NullMarked;
