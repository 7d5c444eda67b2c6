/** The statistics that blocks collect from the end of the warm-up on. */
@NullMarked
package io.tandemsim.cspe.internal.stats;

import org.jspecify.annotations.NullMarked;
