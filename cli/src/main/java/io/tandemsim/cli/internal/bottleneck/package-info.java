/** Finds what limits a federation's throughput, from the figures of a run. */
@NullMarked
package io.tandemsim.cli.internal.bottleneck;

import org.jspecify.annotations.NullMarked;
