/** A slow link on loopback, for benchmarks. */
@NullMarked
package io.tandemsim.cli.internal.bench.relay;

import org.jspecify.annotations.NullMarked;
