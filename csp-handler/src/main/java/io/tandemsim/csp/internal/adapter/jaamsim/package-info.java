/** Runs an unedited JaamSim model as a federate, in the user's own copy of JaamSim. */
@NullMarked
package io.tandemsim.csp.internal.adapter.jaamsim;

import org.jspecify.annotations.NullMarked;
